name: old-rod
kind: element
version: 1.0.0
abi: 1
library: old-rod.so
summary: A link of a chain
provides: [element.layout, element.force, element.recovery]
shapes: [old-link]
