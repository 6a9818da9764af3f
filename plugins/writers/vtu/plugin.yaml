name: vtu
kind: writer
version: 1.0.0
abi: 1
library: vtu.so
summary: VTU files for ParaView, with meridians revolved, and a PVD series for each path
provides: [writer.files]
parameters:
  segments:
    type: integer
    min: 3
    max: 3600
    default: 24
    help: Round the axis of a revolved meridian; a mode gets at least eight for each wave.
