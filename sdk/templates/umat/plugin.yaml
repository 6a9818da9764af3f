name: @NAME@
kind: material
version: 0.1.0
abi: 1
library: @NAME@.so
summary: An Abaqus UMAT
provides: [material.update, material.bulk]
# Change `samples` to suit your UMAT. What holds for all its models may become a `default`.
parameters:
  constants: {type: list, optional: true, items: {type: number}, help: "PROPS, as bare numbers in the model's units."}
  state_count: {type: integer, min: 0, max: 10000, default: 0, help: NSTATV.}
  state_variables:
    type: map
    optional: true
    items: {type: integer, min: 1}
    help: Names in lower case for entries of STATEV, which probes, tables and fields then show.
  initial_state: {type: list, optional: true, items: {type: number}, help: The first entries of STATEV at the start; others are 0.}
  energies: {type: flag, default: false, help: 'Also show SSE, SPD and SCD, as `sse`, `spd` and `scd`.'}
  yielding:
    type: record
    optional: true
    help: For first yield, plastic zones and limit analyses. A plastic UMAT must give it.
    fields:
      stress: {type: number, dimension: stress, above: 0, help: The stress at first yield in tension.}
      plastic_strain: {type: integer, min: 1, help: The entry of STATEV with the equivalent plastic strain.}
  depends_on:
    type: list
    single: true
    optional: true
    items: {type: choice, values: [time, temperature, position]}
    help: Whether it uses TIME or DTIME, TEMP or DTEMP, and COORDS.
  time_unit: {type: number, dimension: time, above: 0, optional: true, help: 'The unit of TIME and DTIME, such as 1 h.'}
  unsymmetric: {type: flag, default: false, help: DDSDDE is unsymmetric.}
  tangent:
    type: choice
    values: [automatic, umat, differences]
    default: automatic
    help: By default, finite differences replace a DDSDDE that a test shows to be far off.
  plane_stress:
    type: record
    optional: true
    help: Call it with NDI = 2 and NSHR = 1, and take these transverse shear moduli.
    fields:
      G13: {type: number, dimension: stress, above: 0}
      G23: {type: number, dimension: stress, above: 0}
  material_name: {type: text, optional: true, help: "CMNAME; by default the material's name in the model."}
  element_length: {type: number, dimension: length, above: 0, optional: true, help: CELENT.}
  thread_safe: {type: flag, default: false, help: 'It writes to nothing in SAVE, COMMON, DATA or a module, so threads may call it at once.'}
  density: {type: number, dimension: density, min: 0, optional: true, help: For self-weight.}
  expansion:
    type: number
    dimension: 1/temperature
    optional: true
    help: Thermal strain per degree, which is taken off STRAN and DSTRAN.
samples:
  - {constants: [2e5, 0.3, 250, 2000], state_count: 2, yielding: {stress: 250, plastic_strain: 1}}
