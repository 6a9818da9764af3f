name: @NAME@
kind: writer
version: 0.1.0
abi: 1
library: @NAME@.so
summary: A Markdown page with each analysis's answer and single values
provides: [writer.files]
parameters:
  digits: {type: integer, min: 1, max: 17, default: 4, help: Significant digits of each number.}
