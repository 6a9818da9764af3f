name: json
kind: writer
version: 1.0.0
abi: 1
library: json.so
summary: results.json, with all the results
provides: [writer.files]
