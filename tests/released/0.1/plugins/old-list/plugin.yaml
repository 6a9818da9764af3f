name: old-list
kind: writer
version: 1.0.0
abi: 1
library: old-list.so
summary: Each analysis's status, and how many points it has to draw
provides: [writer.files]
