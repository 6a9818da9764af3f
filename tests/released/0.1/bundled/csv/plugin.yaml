name: csv
kind: writer
version: 1.0.0
abi: 1
library: csv.so
summary: A CSV file for each table, such as a path, a sweep or the values along a meridian
provides: [writer.files]
