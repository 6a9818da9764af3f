name: lanczos
kind: eigensolver
version: 1.0.0
abi: 1
library: lanczos.so
summary: ARPACK's implicitly restarted Lanczos method, with a shift
provides: [eigensolver.lowest]
