name: joint
kind: element
version: 1.0.0
abi: 1
library: joint.so
summary: A frame's semi-rigid joint, a rotational spring that may yield
provides: [element.layout, element.force, element.large-displacements, element.load, element.sampling, element.recovery,
           element.stability, element.equilibrium, element.hinges]
shapes: [frame-joint]
