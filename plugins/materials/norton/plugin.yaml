name: norton
kind: material
version: 1.0.0
abi: 1
library: norton.so
summary: Power-law creep, with optional primary creep and plasticity
provides: [material.update, material.bulk]
parameters:
  E:
    type: either
    help: Young's modulus.
    fields:
      constant: &e {type: number, dimension: stress, above: 0}
      table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *e}}}
  nu:
    type: either
    help: Poisson's ratio.
    fields:
      constant: &nu {type: number, above: -1, below: 0.5}
      table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *nu}}}
  density: {type: number, dimension: density, min: 0, optional: true, help: For self-weight.}
  expansion:
    type: either
    optional: true
    help: Thermal strain per degree, for temperature loads. A table holds mean coefficients.
    fields:
      constant: &expansion {type: number, dimension: 1/temperature}
      table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *expansion}}}
  expansion_reference: {type: number, optional: true, help: The temperature from which a table of `expansion` is measured.}
  rate:
    type: either
    help: The creep strain rate at `stress`, such as 1e-7 /h. With `units`, a bare number is per second.
    fields:
      constant: &rate {type: number, dimension: 1/time, above: 0}
      table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *rate}}}
  stress:
    type: either
    help: The reference stress. With 1 MPa, `rate` is Norton's A for stresses in MPa.
    fields:
      constant: &stress {type: number, dimension: stress, above: 0}
      table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *stress}}}
  n:
    type: either
    help: The stress exponent.
    fields:
      constant: &n {type: number, min: 1, max: 50}
      table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *n}}}
  primary:
    type: record
    optional: true
    help: Primary creep; under a constant stress the rate is multiplied by (t/time)^m.
    fields:
      m: {type: number, above: -1, max: 0, help: The time exponent of the rate; the strain grows with the power m + 1.}
      time: {type: number, dimension: time, above: 0, help: The time at which the rate is `rate`.}
      rule:
        type: choice
        values: [strain-hardening, time-hardening]
        default: strain-hardening
        help: Whether the creep strain or the time sets the rate after the stress has changed.
  arrhenius:
    type: record
    optional: true
    help: The rate is multiplied by exp(Q/R (1/T0 - 1/T)), in absolute temperatures.
    fields:
      Q_over_R: {type: number, dimension: temperature, above: 0, help: The activation energy over the gas constant.}
      temperature: {type: number, help: 'T0, at which `rate` holds, on the scale of the model.'}
      absolute_zero: {type: number, max: 0, help: 'On that scale: -273.15 for Celsius, or 0 for kelvins.'}
  yield_stress:
    type: either
    optional: true
    help: The von Mises stress at first yield; without it the material only creeps.
    fields:
      constant: &yield_stress {type: number, dimension: stress, above: 0}
      table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *yield_stress}}}
  hardening:
    type: either
    optional: true
    help: The slope of stress against plastic strain.
    fields:
      constant: &hardening {type: number, dimension: stress, min: 0}
      table: {type: list, min: 2, items: {type: tuple, fields: {temperature: {type: number}, value: *hardening}}}
samples:
  - {E: 2e5, nu: 0.3, rate: 1e-9, stress: 100, n: 5}
  - {E: 2e5, nu: 0.3, rate: 1e-9, stress: 100, n: 5, yield_stress: 250, hardening: 2000}
  - {E: 2e5, nu: 0.3, rate: 1e-9, stress: 100, n: 3, primary: {m: -0.6, time: 3600}}
  - {E: 2e5, nu: 0.3, rate: 1e-9, stress: 100, n: 3, primary: {m: -0.6, time: 3600, rule: time-hardening}}
  - {E: 2e5, nu: 0.3, rate: 1e-9, stress: 100, n: 5, arrhenius: {Q_over_R: 500, temperature: 20, absolute_zero: -273.15}}
  - {E: 2e5, nu: 0.3, rate: [[0, 1e-9], [1000, 1e-7]], stress: 100, n: [[0, 5], [1000, 4]]}
