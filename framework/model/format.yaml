# Model format 1, in the same language as the parameters of a plugin's manifest.
# The keys are checked in this order, so each may refer to names in those before it.
model:
  kevalas: {type: any, help: 'The format version: write "kevalas: 1".'}
  title: {type: text, optional: true, help: What the model is.}
  units:
    type: record
    optional: true
    help: The units of bare numbers and of all results.
    fields:
      length: {type: text, help: 'Such as mm, m or in.'}
      force: {type: text, help: 'Such as N, kN or lbf.'}
  parameters:
    type: map
    optional: true
    help: Named numbers for use in expressions; each may use earlier ones.
    items: {type: any}
  solver: {type: plugin, kind: solver, optional: true, help: The linear solver.}
  initial_temperature:
    type: number
    optional: true
    help: Of the unloaded structure, for materials that depend on it; `temperature` loads add to it.
  materials: {type: map, optional: true, items: {type: plugin, kind: material}}
  sections: {type: map, optional: true, items: {type: plugin, kind: section}}
  geometry: {type: plugin, kind: geometry, help: The shape of the structure.}
  supports:
    type: map
    optional: true
    help: For each place, the unknowns that are held at zero, clamped or pinned, or directions.
    items:
      type: list
      single: true
      min: 1
      items:
        type: either
        fields:
          unknown: {type: text}
          directions:
            type: record
            help: On a mesh; `along` also on a frame or a meridian.
            fields:
              along: {type: list, min: 2, max: 3, optional: true, items: {type: number}}
              about: &vector {type: list, min: 3, max: 3, optional: true, items: {type: number}}
              symmetry: *vector
              cylindrical: {type: list, single: true, min: 1, optional: true, items: {type: choice, values: [ur, ut, ua, rr, rt, ra]}}
              axis: *vector
              origin: {type: list, min: 3, max: 3, optional: true, items: {type: number, dimension: length}}
  springs:
    type: map
    optional: true
    help: For each place, a stiffness for each unknown.
    items:
      type: map
      min: 1
      items:
        type: either
        fields:
          stiffness: {type: number, dimension: any, min: 0}
          one-way:
            type: record
            fields:
              stiffness: {type: number, dimension: any, above: 0}
              when: {type: choice, values: [negative, positive], help: It acts only where the unknown has this sign.}
              gap: {type: number, dimension: any, min: 0, optional: true, help: How far the unknown moves freely before that.}
  constraints:
    type: map
    optional: true
    help: Named relations between unknowns. Each has one of `equation`, `tie`, `rigid` and `distributing`.
    items:
      type: record
      fields:
        equation:
          type: map
          min: 1
          optional: true
          items: {type: number, dimension: any}
          help: The factor of each point.unknown in a sum that stays zero.
        tie:
          type: list
          single: true
          min: 1
          max: 2
          optional: true
          items: {type: text}
          help: The first place moves with the second; or all the nodes of one place move alike.
        rigid:
          type: list
          single: true
          min: 1
          optional: true
          items: {type: text}
          help: Places that move as a rigid body with a reference point.
        distributing:
          type: list
          single: true
          min: 1
          optional: true
          items: {type: text}
          help: Places whose mean motion a reference point has. Its loads are spread over them, and they stay free to deform.
        point:
          type: either
          optional: true
          help: The reference point; by default a new one at the centre of the places. A new one has the constraint's name.
          fields:
            name: {type: text}
            position: {type: list, min: 2, max: 3, items: {type: number, dimension: length}}
        unknowns:
          type: list
          single: true
          min: 1
          optional: true
          items: {type: text}
          help: Those that a tie or a rigid coupling holds; by default all translations and rotations.
  loads:
    type: map
    optional: true
    items:
      type: list
      single: true
      min: 1
      items:
        type: record
        fields:
          at: {type: list, single: true, min: 1, items: {type: text}, help: Where the load acts.}
          pressure: {type: number, dimension: any, varies: true, optional: true, help: 'Along the normal; on a member, per length.'}
          liquid:
            type: record
            optional: true
            help: A pressure along the normal that grows with the depth below a level.
            fields:
              unit_weight:
                type: number
                dimension: force/volume
                help: Weight per volume; negative for a liquid on the outer side.
              level: {type: number, dimension: length, help: The height of the free surface.}
              width: {type: number, dimension: length, above: 0, optional: true, help: 'On a member, the width of wall that it carries.'}
          follower:
            type: flag
            optional: true
            help: Whether a pressure follows the deformed wall; it does by default.
          force:
            type: list
            optional: true
            items: {type: number, dimension: any, varies: true}
            help: A vector in the order of the geometry's translations.
          moment:
            type: list
            single: true
            optional: true
            items: {type: number, dimension: any, varies: true}
            help: Anticlockwise, or a vector in the order of the geometry's rotations.
          total: {type: flag, optional: true, help: Spread the force or moment over the place.}
          projected: {type: flag, optional: true, help: 'Each component of a force is per length or area as seen along it, as snow is.'}
          between:
            type: tuple
            optional: true
            fields: {start: {type: number, dimension: length, min: 0}, end: {type: number, dimension: length, above: 0}}
            help: The load acts only between these distances along each segment or member.
          distance:
            type: list
            single: true
            min: 1
            optional: true
            items: {type: number, dimension: length, min: 0}
            help: A force or moment acts at points, so far along each segment or member.
          position:
            type: list
            single: true
            min: 1
            optional: true
            items: {type: number, min: 0, max: 1}
            help: The same as shares of its length.
          closed:
            type: list
            single: true
            min: 1
            optional: true
            items: {type: text}
            help: Open ends that take the thrust of the pressure on what closes them.
          displacement:
            type: map
            min: 1
            optional: true
            items: {type: number, dimension: any}
            help: A value for each unknown that is prescribed.
          gravity:
            type: list
            optional: true
            items: {type: number, dimension: acceleration}
            help: Self-weight, from this acceleration and the density of the materials.
          temperature:
            type: either
            optional: true
            help: A rise in temperature.
            fields:
              uniform: {type: number, dimension: temperature, varies: true}
              faces:
                type: record
                fields:
                  inner: {type: number, dimension: temperature, varies: true, help: The rise at the inner face.}
                  outer: {type: number, dimension: temperature, varies: true, help: The rise at the outer face.}
  combinations:
    type: map
    optional: true
    help: Named sums of loads, which an analysis can name like a load.
    items: {type: map, min: 1, items: {type: number}, help: The factor of each load.}
  probes:
    type: map
    optional: true
    items:
      type: either
      fields:
        unknown: {type: text, help: 'point.unknown'}
        quantity:
          type: record
          fields:
            at: {type: text, help: 'A point, or with `take` any place.'}
            in: {type: text, optional: true, help: The segment or member at a junction.}
            quantity: {type: text, help: What to read.}
            face: {type: text, optional: true, help: 'For a stress: inner, middle or outer.'}
            take:
              type: choice
              values: [max, min]
              optional: true
              help: Which value over the place.
  analyses:
    type: map
    min: 1
    help: What to compute, in order.
    items: {type: plugin, kind: analysis}
  source: {type: text, optional: true, help: Where the values under `expect` come from.}
  outputs:
    type: list
    single: true
    optional: true
    help: What a run writes; by default json, html, csv and vtu.
    items: {type: plugin, kind: writer}
  expect:
    type: map
    optional: true
    help: For a dotted path below `analyses` in the results, what it should be.
    items:
      type: record
      fields:
        value: {type: any, optional: true}
        rtol: {type: number, min: 0, optional: true}
        atol: {type: number, dimension: any, min: 0, optional: true}
        min: {type: number, dimension: any, optional: true}
        max: {type: number, dimension: any, optional: true}

# The keys that the host keeps for itself, beside those of a plugin of each kind.
host_keys:
  analysis:
    type: record
    fields:
      element: {type: plugin, kind: element, optional: true, help: In place of the default.}
      elements:
        type: map
        optional: true
        items: {type: plugin, kind: element}
        help: For each of some places, its own element.
      solver: {type: plugin, kind: solver, optional: true, help: In place of the model's.}
      loads:
        type: list
        single: true
        optional: true
        items: {type: text}
        help: The loads or combinations that the load factor multiplies; by default all that are not constant.
      constant:
        type: list
        single: true
        optional: true
        items: {type: text}
        help: Those that act at full value.
