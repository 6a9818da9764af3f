name: html
kind: writer
version: 1.0.0
abi: 1
library: html.so
summary: report.html, one file with the answers, drawings and input; and its main figures as SVG
provides: [writer.files]
