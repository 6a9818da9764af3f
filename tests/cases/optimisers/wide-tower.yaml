# A large frame whose axial forces no yield condition limits, so that they are far larger than the optimiser's other variables.
# By the uniqueness theorem the value is that at which the path of hinges ends.
kevalas: 1
solver: band
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity, E: 210000000.0, yield_stress: 355000.0}
sections:
  HEB550: {type: profile, material: steel, name: HEB550}
  HEB450: {type: profile, material: steel, name: HEB450}
  HEB340: {type: profile, material: steel, name: HEB340}
  HEB260: {type: profile, material: steel, name: HEB260}
  IPE500: {type: profile, material: steel, name: IPE500}
  IPE450: {type: profile, material: steel, name: IPE450}
  IPE400: {type: profile, material: steel, name: IPE400}
  IPE360: {type: profile, material: steel, name: IPE360}
geometry:
  type: frame
  points:
    p0-0: [0.0, 0.0]
    p0-1: [6.0, 0.0]
    p0-2: [12.0, 0.0]
    p0-3: [18.0, 0.0]
    p0-4: [24.0, 0.0]
    p0-5: [30.0, 0.0]
    p0-6: [36.0, 0.0]
    p0-7: [42.0, 0.0]
    p0-8: [48.0, 0.0]
    p0-9: [54.0, 0.0]
    p0-10: [60.0, 0.0]
    p0-11: [66.0, 0.0]
    p0-12: [72.0, 0.0]
    p0-13: [78.0, 0.0]
    p0-14: [84.0, 0.0]
    p0-15: [90.0, 0.0]
    p0-16: [96.0, 0.0]
    p0-17: [102.0, 0.0]
    p1-0: [0.0, 3.5]
    p1-1: [6.0, 3.5]
    p1-2: [12.0, 3.5]
    p1-3: [18.0, 3.5]
    p1-4: [24.0, 3.5]
    p1-5: [30.0, 3.5]
    p1-6: [36.0, 3.5]
    p1-7: [42.0, 3.5]
    p1-8: [48.0, 3.5]
    p1-9: [54.0, 3.5]
    p1-10: [60.0, 3.5]
    p1-11: [66.0, 3.5]
    p1-12: [72.0, 3.5]
    p1-13: [78.0, 3.5]
    p1-14: [84.0, 3.5]
    p1-15: [90.0, 3.5]
    p1-16: [96.0, 3.5]
    p1-17: [102.0, 3.5]
    p2-0: [0.0, 7.0]
    p2-1: [6.0, 7.0]
    p2-2: [12.0, 7.0]
    p2-3: [18.0, 7.0]
    p2-4: [24.0, 7.0]
    p2-5: [30.0, 7.0]
    p2-6: [36.0, 7.0]
    p2-7: [42.0, 7.0]
    p2-8: [48.0, 7.0]
    p2-9: [54.0, 7.0]
    p2-10: [60.0, 7.0]
    p2-11: [66.0, 7.0]
    p2-12: [72.0, 7.0]
    p2-13: [78.0, 7.0]
    p2-14: [84.0, 7.0]
    p2-15: [90.0, 7.0]
    p2-16: [96.0, 7.0]
    p2-17: [102.0, 7.0]
    p3-0: [0.0, 10.5]
    p3-1: [6.0, 10.5]
    p3-2: [12.0, 10.5]
    p3-3: [18.0, 10.5]
    p3-4: [24.0, 10.5]
    p3-5: [30.0, 10.5]
    p3-6: [36.0, 10.5]
    p3-7: [42.0, 10.5]
    p3-8: [48.0, 10.5]
    p3-9: [54.0, 10.5]
    p3-10: [60.0, 10.5]
    p3-11: [66.0, 10.5]
    p3-12: [72.0, 10.5]
    p3-13: [78.0, 10.5]
    p3-14: [84.0, 10.5]
    p3-15: [90.0, 10.5]
    p3-16: [96.0, 10.5]
    p3-17: [102.0, 10.5]
    p4-0: [0.0, 14.0]
    p4-1: [6.0, 14.0]
    p4-2: [12.0, 14.0]
    p4-3: [18.0, 14.0]
    p4-4: [24.0, 14.0]
    p4-5: [30.0, 14.0]
    p4-6: [36.0, 14.0]
    p4-7: [42.0, 14.0]
    p4-8: [48.0, 14.0]
    p4-9: [54.0, 14.0]
    p4-10: [60.0, 14.0]
    p4-11: [66.0, 14.0]
    p4-12: [72.0, 14.0]
    p4-13: [78.0, 14.0]
    p4-14: [84.0, 14.0]
    p4-15: [90.0, 14.0]
    p4-16: [96.0, 14.0]
    p4-17: [102.0, 14.0]
    p5-0: [0.0, 17.5]
    p5-1: [6.0, 17.5]
    p5-2: [12.0, 17.5]
    p5-3: [18.0, 17.5]
    p5-4: [24.0, 17.5]
    p5-5: [30.0, 17.5]
    p5-6: [36.0, 17.5]
    p5-7: [42.0, 17.5]
    p5-8: [48.0, 17.5]
    p5-9: [54.0, 17.5]
    p5-10: [60.0, 17.5]
    p5-11: [66.0, 17.5]
    p5-12: [72.0, 17.5]
    p5-13: [78.0, 17.5]
    p5-14: [84.0, 17.5]
    p5-15: [90.0, 17.5]
    p5-16: [96.0, 17.5]
    p5-17: [102.0, 17.5]
    p6-0: [0.0, 21.0]
    p6-1: [6.0, 21.0]
    p6-2: [12.0, 21.0]
    p6-3: [18.0, 21.0]
    p6-4: [24.0, 21.0]
    p6-5: [30.0, 21.0]
    p6-6: [36.0, 21.0]
    p6-7: [42.0, 21.0]
    p6-8: [48.0, 21.0]
    p6-9: [54.0, 21.0]
    p6-10: [60.0, 21.0]
    p6-11: [66.0, 21.0]
    p6-12: [72.0, 21.0]
    p6-13: [78.0, 21.0]
    p6-14: [84.0, 21.0]
    p6-15: [90.0, 21.0]
    p6-16: [96.0, 21.0]
    p6-17: [102.0, 21.0]
    p7-0: [0.0, 24.5]
    p7-1: [6.0, 24.5]
    p7-2: [12.0, 24.5]
    p7-3: [18.0, 24.5]
    p7-4: [24.0, 24.5]
    p7-5: [30.0, 24.5]
    p7-6: [36.0, 24.5]
    p7-7: [42.0, 24.5]
    p7-8: [48.0, 24.5]
    p7-9: [54.0, 24.5]
    p7-10: [60.0, 24.5]
    p7-11: [66.0, 24.5]
    p7-12: [72.0, 24.5]
    p7-13: [78.0, 24.5]
    p7-14: [84.0, 24.5]
    p7-15: [90.0, 24.5]
    p7-16: [96.0, 24.5]
    p7-17: [102.0, 24.5]
    p8-0: [0.0, 28.0]
    p8-1: [6.0, 28.0]
    p8-2: [12.0, 28.0]
    p8-3: [18.0, 28.0]
    p8-4: [24.0, 28.0]
    p8-5: [30.0, 28.0]
    p8-6: [36.0, 28.0]
    p8-7: [42.0, 28.0]
    p8-8: [48.0, 28.0]
    p8-9: [54.0, 28.0]
    p8-10: [60.0, 28.0]
    p8-11: [66.0, 28.0]
    p8-12: [72.0, 28.0]
    p8-13: [78.0, 28.0]
    p8-14: [84.0, 28.0]
    p8-15: [90.0, 28.0]
    p8-16: [96.0, 28.0]
    p8-17: [102.0, 28.0]
    p9-0: [0.0, 31.5]
    p9-1: [6.0, 31.5]
    p9-2: [12.0, 31.5]
    p9-3: [18.0, 31.5]
    p9-4: [24.0, 31.5]
    p9-5: [30.0, 31.5]
    p9-6: [36.0, 31.5]
    p9-7: [42.0, 31.5]
    p9-8: [48.0, 31.5]
    p9-9: [54.0, 31.5]
    p9-10: [60.0, 31.5]
    p9-11: [66.0, 31.5]
    p9-12: [72.0, 31.5]
    p9-13: [78.0, 31.5]
    p9-14: [84.0, 31.5]
    p9-15: [90.0, 31.5]
    p9-16: [96.0, 31.5]
    p9-17: [102.0, 31.5]
    p10-0: [0.0, 35.0]
    p10-1: [6.0, 35.0]
    p10-2: [12.0, 35.0]
    p10-3: [18.0, 35.0]
    p10-4: [24.0, 35.0]
    p10-5: [30.0, 35.0]
    p10-6: [36.0, 35.0]
    p10-7: [42.0, 35.0]
    p10-8: [48.0, 35.0]
    p10-9: [54.0, 35.0]
    p10-10: [60.0, 35.0]
    p10-11: [66.0, 35.0]
    p10-12: [72.0, 35.0]
    p10-13: [78.0, 35.0]
    p10-14: [84.0, 35.0]
    p10-15: [90.0, 35.0]
    p10-16: [96.0, 35.0]
    p10-17: [102.0, 35.0]
    p11-0: [0.0, 38.5]
    p11-1: [6.0, 38.5]
    p11-2: [12.0, 38.5]
    p11-3: [18.0, 38.5]
    p11-4: [24.0, 38.5]
    p11-5: [30.0, 38.5]
    p11-6: [36.0, 38.5]
    p11-7: [42.0, 38.5]
    p11-8: [48.0, 38.5]
    p11-9: [54.0, 38.5]
    p11-10: [60.0, 38.5]
    p11-11: [66.0, 38.5]
    p11-12: [72.0, 38.5]
    p11-13: [78.0, 38.5]
    p11-14: [84.0, 38.5]
    p11-15: [90.0, 38.5]
    p11-16: [96.0, 38.5]
    p11-17: [102.0, 38.5]
    p12-0: [0.0, 42.0]
    p12-1: [6.0, 42.0]
    p12-2: [12.0, 42.0]
    p12-3: [18.0, 42.0]
    p12-4: [24.0, 42.0]
    p12-5: [30.0, 42.0]
    p12-6: [36.0, 42.0]
    p12-7: [42.0, 42.0]
    p12-8: [48.0, 42.0]
    p12-9: [54.0, 42.0]
    p12-10: [60.0, 42.0]
    p12-11: [66.0, 42.0]
    p12-12: [72.0, 42.0]
    p12-13: [78.0, 42.0]
    p12-14: [84.0, 42.0]
    p12-15: [90.0, 42.0]
    p12-16: [96.0, 42.0]
    p12-17: [102.0, 42.0]
    p13-0: [0.0, 45.5]
    p13-1: [6.0, 45.5]
    p13-2: [12.0, 45.5]
    p13-3: [18.0, 45.5]
    p13-4: [24.0, 45.5]
    p13-5: [30.0, 45.5]
    p13-6: [36.0, 45.5]
    p13-7: [42.0, 45.5]
    p13-8: [48.0, 45.5]
    p13-9: [54.0, 45.5]
    p13-10: [60.0, 45.5]
    p13-11: [66.0, 45.5]
    p13-12: [72.0, 45.5]
    p13-13: [78.0, 45.5]
    p13-14: [84.0, 45.5]
    p13-15: [90.0, 45.5]
    p13-16: [96.0, 45.5]
    p13-17: [102.0, 45.5]
    p14-0: [0.0, 49.0]
    p14-1: [6.0, 49.0]
    p14-2: [12.0, 49.0]
    p14-3: [18.0, 49.0]
    p14-4: [24.0, 49.0]
    p14-5: [30.0, 49.0]
    p14-6: [36.0, 49.0]
    p14-7: [42.0, 49.0]
    p14-8: [48.0, 49.0]
    p14-9: [54.0, 49.0]
    p14-10: [60.0, 49.0]
    p14-11: [66.0, 49.0]
    p14-12: [72.0, 49.0]
    p14-13: [78.0, 49.0]
    p14-14: [84.0, 49.0]
    p14-15: [90.0, 49.0]
    p14-16: [96.0, 49.0]
    p14-17: [102.0, 49.0]
    p15-0: [0.0, 52.5]
    p15-1: [6.0, 52.5]
    p15-2: [12.0, 52.5]
    p15-3: [18.0, 52.5]
    p15-4: [24.0, 52.5]
    p15-5: [30.0, 52.5]
    p15-6: [36.0, 52.5]
    p15-7: [42.0, 52.5]
    p15-8: [48.0, 52.5]
    p15-9: [54.0, 52.5]
    p15-10: [60.0, 52.5]
    p15-11: [66.0, 52.5]
    p15-12: [72.0, 52.5]
    p15-13: [78.0, 52.5]
    p15-14: [84.0, 52.5]
    p15-15: [90.0, 52.5]
    p15-16: [96.0, 52.5]
    p15-17: [102.0, 52.5]
    p16-0: [0.0, 56.0]
    p16-1: [6.0, 56.0]
    p16-2: [12.0, 56.0]
    p16-3: [18.0, 56.0]
    p16-4: [24.0, 56.0]
    p16-5: [30.0, 56.0]
    p16-6: [36.0, 56.0]
    p16-7: [42.0, 56.0]
    p16-8: [48.0, 56.0]
    p16-9: [54.0, 56.0]
    p16-10: [60.0, 56.0]
    p16-11: [66.0, 56.0]
    p16-12: [72.0, 56.0]
    p16-13: [78.0, 56.0]
    p16-14: [84.0, 56.0]
    p16-15: [90.0, 56.0]
    p16-16: [96.0, 56.0]
    p16-17: [102.0, 56.0]
    p17-0: [0.0, 59.5]
    p17-1: [6.0, 59.5]
    p17-2: [12.0, 59.5]
    p17-3: [18.0, 59.5]
    p17-4: [24.0, 59.5]
    p17-5: [30.0, 59.5]
    p17-6: [36.0, 59.5]
    p17-7: [42.0, 59.5]
    p17-8: [48.0, 59.5]
    p17-9: [54.0, 59.5]
    p17-10: [60.0, 59.5]
    p17-11: [66.0, 59.5]
    p17-12: [72.0, 59.5]
    p17-13: [78.0, 59.5]
    p17-14: [84.0, 59.5]
    p17-15: [90.0, 59.5]
    p17-16: [96.0, 59.5]
    p17-17: [102.0, 59.5]
    p18-0: [0.0, 63.0]
    p18-1: [6.0, 63.0]
    p18-2: [12.0, 63.0]
    p18-3: [18.0, 63.0]
    p18-4: [24.0, 63.0]
    p18-5: [30.0, 63.0]
    p18-6: [36.0, 63.0]
    p18-7: [42.0, 63.0]
    p18-8: [48.0, 63.0]
    p18-9: [54.0, 63.0]
    p18-10: [60.0, 63.0]
    p18-11: [66.0, 63.0]
    p18-12: [72.0, 63.0]
    p18-13: [78.0, 63.0]
    p18-14: [84.0, 63.0]
    p18-15: [90.0, 63.0]
    p18-16: [96.0, 63.0]
    p18-17: [102.0, 63.0]
    p19-0: [0.0, 66.5]
    p19-1: [6.0, 66.5]
    p19-2: [12.0, 66.5]
    p19-3: [18.0, 66.5]
    p19-4: [24.0, 66.5]
    p19-5: [30.0, 66.5]
    p19-6: [36.0, 66.5]
    p19-7: [42.0, 66.5]
    p19-8: [48.0, 66.5]
    p19-9: [54.0, 66.5]
    p19-10: [60.0, 66.5]
    p19-11: [66.0, 66.5]
    p19-12: [72.0, 66.5]
    p19-13: [78.0, 66.5]
    p19-14: [84.0, 66.5]
    p19-15: [90.0, 66.5]
    p19-16: [96.0, 66.5]
    p19-17: [102.0, 66.5]
    p20-0: [0.0, 70.0]
    p20-1: [6.0, 70.0]
    p20-2: [12.0, 70.0]
    p20-3: [18.0, 70.0]
    p20-4: [24.0, 70.0]
    p20-5: [30.0, 70.0]
    p20-6: [36.0, 70.0]
    p20-7: [42.0, 70.0]
    p20-8: [48.0, 70.0]
    p20-9: [54.0, 70.0]
    p20-10: [60.0, 70.0]
    p20-11: [66.0, 70.0]
    p20-12: [72.0, 70.0]
    p20-13: [78.0, 70.0]
    p20-14: [84.0, 70.0]
    p20-15: [90.0, 70.0]
    p20-16: [96.0, 70.0]
    p20-17: [102.0, 70.0]
  members:
    column1-0: {from: p0-0, to: p1-0, section: HEB550}
    column1-1: {from: p0-1, to: p1-1, section: HEB550}
    girder1-1: {from: p1-0, to: p1-1, section: IPE500}
    column1-2: {from: p0-2, to: p1-2, section: HEB550}
    girder1-2: {from: p1-1, to: p1-2, section: IPE500}
    column1-3: {from: p0-3, to: p1-3, section: HEB550}
    girder1-3: {from: p1-2, to: p1-3, section: IPE500}
    column1-4: {from: p0-4, to: p1-4, section: HEB550}
    girder1-4: {from: p1-3, to: p1-4, section: IPE500}
    column1-5: {from: p0-5, to: p1-5, section: HEB550}
    girder1-5: {from: p1-4, to: p1-5, section: IPE500}
    column1-6: {from: p0-6, to: p1-6, section: HEB550}
    girder1-6: {from: p1-5, to: p1-6, section: IPE500}
    column1-7: {from: p0-7, to: p1-7, section: HEB550}
    girder1-7: {from: p1-6, to: p1-7, section: IPE500}
    column1-8: {from: p0-8, to: p1-8, section: HEB550}
    girder1-8: {from: p1-7, to: p1-8, section: IPE500}
    column1-9: {from: p0-9, to: p1-9, section: HEB550}
    girder1-9: {from: p1-8, to: p1-9, section: IPE500}
    column1-10: {from: p0-10, to: p1-10, section: HEB550}
    girder1-10: {from: p1-9, to: p1-10, section: IPE500}
    column1-11: {from: p0-11, to: p1-11, section: HEB550}
    girder1-11: {from: p1-10, to: p1-11, section: IPE500}
    column1-12: {from: p0-12, to: p1-12, section: HEB550}
    girder1-12: {from: p1-11, to: p1-12, section: IPE500}
    column1-13: {from: p0-13, to: p1-13, section: HEB550}
    girder1-13: {from: p1-12, to: p1-13, section: IPE500}
    column1-14: {from: p0-14, to: p1-14, section: HEB550}
    girder1-14: {from: p1-13, to: p1-14, section: IPE500}
    column1-15: {from: p0-15, to: p1-15, section: HEB550}
    girder1-15: {from: p1-14, to: p1-15, section: IPE500}
    column1-16: {from: p0-16, to: p1-16, section: HEB550}
    girder1-16: {from: p1-15, to: p1-16, section: IPE500}
    column1-17: {from: p0-17, to: p1-17, section: HEB550}
    girder1-17: {from: p1-16, to: p1-17, section: IPE500}
    column2-0: {from: p1-0, to: p2-0, section: HEB550}
    column2-1: {from: p1-1, to: p2-1, section: HEB550}
    girder2-1: {from: p2-0, to: p2-1, section: IPE500}
    column2-2: {from: p1-2, to: p2-2, section: HEB550}
    girder2-2: {from: p2-1, to: p2-2, section: IPE500}
    column2-3: {from: p1-3, to: p2-3, section: HEB550}
    girder2-3: {from: p2-2, to: p2-3, section: IPE500}
    column2-4: {from: p1-4, to: p2-4, section: HEB550}
    girder2-4: {from: p2-3, to: p2-4, section: IPE500}
    column2-5: {from: p1-5, to: p2-5, section: HEB550}
    girder2-5: {from: p2-4, to: p2-5, section: IPE500}
    column2-6: {from: p1-6, to: p2-6, section: HEB550}
    girder2-6: {from: p2-5, to: p2-6, section: IPE500}
    column2-7: {from: p1-7, to: p2-7, section: HEB550}
    girder2-7: {from: p2-6, to: p2-7, section: IPE500}
    column2-8: {from: p1-8, to: p2-8, section: HEB550}
    girder2-8: {from: p2-7, to: p2-8, section: IPE500}
    column2-9: {from: p1-9, to: p2-9, section: HEB550}
    girder2-9: {from: p2-8, to: p2-9, section: IPE500}
    column2-10: {from: p1-10, to: p2-10, section: HEB550}
    girder2-10: {from: p2-9, to: p2-10, section: IPE500}
    column2-11: {from: p1-11, to: p2-11, section: HEB550}
    girder2-11: {from: p2-10, to: p2-11, section: IPE500}
    column2-12: {from: p1-12, to: p2-12, section: HEB550}
    girder2-12: {from: p2-11, to: p2-12, section: IPE500}
    column2-13: {from: p1-13, to: p2-13, section: HEB550}
    girder2-13: {from: p2-12, to: p2-13, section: IPE500}
    column2-14: {from: p1-14, to: p2-14, section: HEB550}
    girder2-14: {from: p2-13, to: p2-14, section: IPE500}
    column2-15: {from: p1-15, to: p2-15, section: HEB550}
    girder2-15: {from: p2-14, to: p2-15, section: IPE500}
    column2-16: {from: p1-16, to: p2-16, section: HEB550}
    girder2-16: {from: p2-15, to: p2-16, section: IPE500}
    column2-17: {from: p1-17, to: p2-17, section: HEB550}
    girder2-17: {from: p2-16, to: p2-17, section: IPE500}
    column3-0: {from: p2-0, to: p3-0, section: HEB550}
    column3-1: {from: p2-1, to: p3-1, section: HEB550}
    girder3-1: {from: p3-0, to: p3-1, section: IPE500}
    column3-2: {from: p2-2, to: p3-2, section: HEB550}
    girder3-2: {from: p3-1, to: p3-2, section: IPE500}
    column3-3: {from: p2-3, to: p3-3, section: HEB550}
    girder3-3: {from: p3-2, to: p3-3, section: IPE500}
    column3-4: {from: p2-4, to: p3-4, section: HEB550}
    girder3-4: {from: p3-3, to: p3-4, section: IPE500}
    column3-5: {from: p2-5, to: p3-5, section: HEB550}
    girder3-5: {from: p3-4, to: p3-5, section: IPE500}
    column3-6: {from: p2-6, to: p3-6, section: HEB550}
    girder3-6: {from: p3-5, to: p3-6, section: IPE500}
    column3-7: {from: p2-7, to: p3-7, section: HEB550}
    girder3-7: {from: p3-6, to: p3-7, section: IPE500}
    column3-8: {from: p2-8, to: p3-8, section: HEB550}
    girder3-8: {from: p3-7, to: p3-8, section: IPE500}
    column3-9: {from: p2-9, to: p3-9, section: HEB550}
    girder3-9: {from: p3-8, to: p3-9, section: IPE500}
    column3-10: {from: p2-10, to: p3-10, section: HEB550}
    girder3-10: {from: p3-9, to: p3-10, section: IPE500}
    column3-11: {from: p2-11, to: p3-11, section: HEB550}
    girder3-11: {from: p3-10, to: p3-11, section: IPE500}
    column3-12: {from: p2-12, to: p3-12, section: HEB550}
    girder3-12: {from: p3-11, to: p3-12, section: IPE500}
    column3-13: {from: p2-13, to: p3-13, section: HEB550}
    girder3-13: {from: p3-12, to: p3-13, section: IPE500}
    column3-14: {from: p2-14, to: p3-14, section: HEB550}
    girder3-14: {from: p3-13, to: p3-14, section: IPE500}
    column3-15: {from: p2-15, to: p3-15, section: HEB550}
    girder3-15: {from: p3-14, to: p3-15, section: IPE500}
    column3-16: {from: p2-16, to: p3-16, section: HEB550}
    girder3-16: {from: p3-15, to: p3-16, section: IPE500}
    column3-17: {from: p2-17, to: p3-17, section: HEB550}
    girder3-17: {from: p3-16, to: p3-17, section: IPE500}
    column4-0: {from: p3-0, to: p4-0, section: HEB550}
    column4-1: {from: p3-1, to: p4-1, section: HEB550}
    girder4-1: {from: p4-0, to: p4-1, section: IPE500}
    column4-2: {from: p3-2, to: p4-2, section: HEB550}
    girder4-2: {from: p4-1, to: p4-2, section: IPE500}
    column4-3: {from: p3-3, to: p4-3, section: HEB550}
    girder4-3: {from: p4-2, to: p4-3, section: IPE500}
    column4-4: {from: p3-4, to: p4-4, section: HEB550}
    girder4-4: {from: p4-3, to: p4-4, section: IPE500}
    column4-5: {from: p3-5, to: p4-5, section: HEB550}
    girder4-5: {from: p4-4, to: p4-5, section: IPE500}
    column4-6: {from: p3-6, to: p4-6, section: HEB550}
    girder4-6: {from: p4-5, to: p4-6, section: IPE500}
    column4-7: {from: p3-7, to: p4-7, section: HEB550}
    girder4-7: {from: p4-6, to: p4-7, section: IPE500}
    column4-8: {from: p3-8, to: p4-8, section: HEB550}
    girder4-8: {from: p4-7, to: p4-8, section: IPE500}
    column4-9: {from: p3-9, to: p4-9, section: HEB550}
    girder4-9: {from: p4-8, to: p4-9, section: IPE500}
    column4-10: {from: p3-10, to: p4-10, section: HEB550}
    girder4-10: {from: p4-9, to: p4-10, section: IPE500}
    column4-11: {from: p3-11, to: p4-11, section: HEB550}
    girder4-11: {from: p4-10, to: p4-11, section: IPE500}
    column4-12: {from: p3-12, to: p4-12, section: HEB550}
    girder4-12: {from: p4-11, to: p4-12, section: IPE500}
    column4-13: {from: p3-13, to: p4-13, section: HEB550}
    girder4-13: {from: p4-12, to: p4-13, section: IPE500}
    column4-14: {from: p3-14, to: p4-14, section: HEB550}
    girder4-14: {from: p4-13, to: p4-14, section: IPE500}
    column4-15: {from: p3-15, to: p4-15, section: HEB550}
    girder4-15: {from: p4-14, to: p4-15, section: IPE500}
    column4-16: {from: p3-16, to: p4-16, section: HEB550}
    girder4-16: {from: p4-15, to: p4-16, section: IPE500}
    column4-17: {from: p3-17, to: p4-17, section: HEB550}
    girder4-17: {from: p4-16, to: p4-17, section: IPE500}
    column5-0: {from: p4-0, to: p5-0, section: HEB550}
    column5-1: {from: p4-1, to: p5-1, section: HEB550}
    girder5-1: {from: p5-0, to: p5-1, section: IPE500}
    column5-2: {from: p4-2, to: p5-2, section: HEB550}
    girder5-2: {from: p5-1, to: p5-2, section: IPE500}
    column5-3: {from: p4-3, to: p5-3, section: HEB550}
    girder5-3: {from: p5-2, to: p5-3, section: IPE500}
    column5-4: {from: p4-4, to: p5-4, section: HEB550}
    girder5-4: {from: p5-3, to: p5-4, section: IPE500}
    column5-5: {from: p4-5, to: p5-5, section: HEB550}
    girder5-5: {from: p5-4, to: p5-5, section: IPE500}
    column5-6: {from: p4-6, to: p5-6, section: HEB550}
    girder5-6: {from: p5-5, to: p5-6, section: IPE500}
    column5-7: {from: p4-7, to: p5-7, section: HEB550}
    girder5-7: {from: p5-6, to: p5-7, section: IPE500}
    column5-8: {from: p4-8, to: p5-8, section: HEB550}
    girder5-8: {from: p5-7, to: p5-8, section: IPE500}
    column5-9: {from: p4-9, to: p5-9, section: HEB550}
    girder5-9: {from: p5-8, to: p5-9, section: IPE500}
    column5-10: {from: p4-10, to: p5-10, section: HEB550}
    girder5-10: {from: p5-9, to: p5-10, section: IPE500}
    column5-11: {from: p4-11, to: p5-11, section: HEB550}
    girder5-11: {from: p5-10, to: p5-11, section: IPE500}
    column5-12: {from: p4-12, to: p5-12, section: HEB550}
    girder5-12: {from: p5-11, to: p5-12, section: IPE500}
    column5-13: {from: p4-13, to: p5-13, section: HEB550}
    girder5-13: {from: p5-12, to: p5-13, section: IPE500}
    column5-14: {from: p4-14, to: p5-14, section: HEB550}
    girder5-14: {from: p5-13, to: p5-14, section: IPE500}
    column5-15: {from: p4-15, to: p5-15, section: HEB550}
    girder5-15: {from: p5-14, to: p5-15, section: IPE500}
    column5-16: {from: p4-16, to: p5-16, section: HEB550}
    girder5-16: {from: p5-15, to: p5-16, section: IPE500}
    column5-17: {from: p4-17, to: p5-17, section: HEB550}
    girder5-17: {from: p5-16, to: p5-17, section: IPE500}
    column6-0: {from: p5-0, to: p6-0, section: HEB450}
    column6-1: {from: p5-1, to: p6-1, section: HEB450}
    girder6-1: {from: p6-0, to: p6-1, section: IPE450}
    column6-2: {from: p5-2, to: p6-2, section: HEB450}
    girder6-2: {from: p6-1, to: p6-2, section: IPE450}
    column6-3: {from: p5-3, to: p6-3, section: HEB450}
    girder6-3: {from: p6-2, to: p6-3, section: IPE450}
    column6-4: {from: p5-4, to: p6-4, section: HEB450}
    girder6-4: {from: p6-3, to: p6-4, section: IPE450}
    column6-5: {from: p5-5, to: p6-5, section: HEB450}
    girder6-5: {from: p6-4, to: p6-5, section: IPE450}
    column6-6: {from: p5-6, to: p6-6, section: HEB450}
    girder6-6: {from: p6-5, to: p6-6, section: IPE450}
    column6-7: {from: p5-7, to: p6-7, section: HEB450}
    girder6-7: {from: p6-6, to: p6-7, section: IPE450}
    column6-8: {from: p5-8, to: p6-8, section: HEB450}
    girder6-8: {from: p6-7, to: p6-8, section: IPE450}
    column6-9: {from: p5-9, to: p6-9, section: HEB450}
    girder6-9: {from: p6-8, to: p6-9, section: IPE450}
    column6-10: {from: p5-10, to: p6-10, section: HEB450}
    girder6-10: {from: p6-9, to: p6-10, section: IPE450}
    column6-11: {from: p5-11, to: p6-11, section: HEB450}
    girder6-11: {from: p6-10, to: p6-11, section: IPE450}
    column6-12: {from: p5-12, to: p6-12, section: HEB450}
    girder6-12: {from: p6-11, to: p6-12, section: IPE450}
    column6-13: {from: p5-13, to: p6-13, section: HEB450}
    girder6-13: {from: p6-12, to: p6-13, section: IPE450}
    column6-14: {from: p5-14, to: p6-14, section: HEB450}
    girder6-14: {from: p6-13, to: p6-14, section: IPE450}
    column6-15: {from: p5-15, to: p6-15, section: HEB450}
    girder6-15: {from: p6-14, to: p6-15, section: IPE450}
    column6-16: {from: p5-16, to: p6-16, section: HEB450}
    girder6-16: {from: p6-15, to: p6-16, section: IPE450}
    column6-17: {from: p5-17, to: p6-17, section: HEB450}
    girder6-17: {from: p6-16, to: p6-17, section: IPE450}
    column7-0: {from: p6-0, to: p7-0, section: HEB450}
    column7-1: {from: p6-1, to: p7-1, section: HEB450}
    girder7-1: {from: p7-0, to: p7-1, section: IPE450}
    column7-2: {from: p6-2, to: p7-2, section: HEB450}
    girder7-2: {from: p7-1, to: p7-2, section: IPE450}
    column7-3: {from: p6-3, to: p7-3, section: HEB450}
    girder7-3: {from: p7-2, to: p7-3, section: IPE450}
    column7-4: {from: p6-4, to: p7-4, section: HEB450}
    girder7-4: {from: p7-3, to: p7-4, section: IPE450}
    column7-5: {from: p6-5, to: p7-5, section: HEB450}
    girder7-5: {from: p7-4, to: p7-5, section: IPE450}
    column7-6: {from: p6-6, to: p7-6, section: HEB450}
    girder7-6: {from: p7-5, to: p7-6, section: IPE450}
    column7-7: {from: p6-7, to: p7-7, section: HEB450}
    girder7-7: {from: p7-6, to: p7-7, section: IPE450}
    column7-8: {from: p6-8, to: p7-8, section: HEB450}
    girder7-8: {from: p7-7, to: p7-8, section: IPE450}
    column7-9: {from: p6-9, to: p7-9, section: HEB450}
    girder7-9: {from: p7-8, to: p7-9, section: IPE450}
    column7-10: {from: p6-10, to: p7-10, section: HEB450}
    girder7-10: {from: p7-9, to: p7-10, section: IPE450}
    column7-11: {from: p6-11, to: p7-11, section: HEB450}
    girder7-11: {from: p7-10, to: p7-11, section: IPE450}
    column7-12: {from: p6-12, to: p7-12, section: HEB450}
    girder7-12: {from: p7-11, to: p7-12, section: IPE450}
    column7-13: {from: p6-13, to: p7-13, section: HEB450}
    girder7-13: {from: p7-12, to: p7-13, section: IPE450}
    column7-14: {from: p6-14, to: p7-14, section: HEB450}
    girder7-14: {from: p7-13, to: p7-14, section: IPE450}
    column7-15: {from: p6-15, to: p7-15, section: HEB450}
    girder7-15: {from: p7-14, to: p7-15, section: IPE450}
    column7-16: {from: p6-16, to: p7-16, section: HEB450}
    girder7-16: {from: p7-15, to: p7-16, section: IPE450}
    column7-17: {from: p6-17, to: p7-17, section: HEB450}
    girder7-17: {from: p7-16, to: p7-17, section: IPE450}
    column8-0: {from: p7-0, to: p8-0, section: HEB450}
    column8-1: {from: p7-1, to: p8-1, section: HEB450}
    girder8-1: {from: p8-0, to: p8-1, section: IPE450}
    column8-2: {from: p7-2, to: p8-2, section: HEB450}
    girder8-2: {from: p8-1, to: p8-2, section: IPE450}
    column8-3: {from: p7-3, to: p8-3, section: HEB450}
    girder8-3: {from: p8-2, to: p8-3, section: IPE450}
    column8-4: {from: p7-4, to: p8-4, section: HEB450}
    girder8-4: {from: p8-3, to: p8-4, section: IPE450}
    column8-5: {from: p7-5, to: p8-5, section: HEB450}
    girder8-5: {from: p8-4, to: p8-5, section: IPE450}
    column8-6: {from: p7-6, to: p8-6, section: HEB450}
    girder8-6: {from: p8-5, to: p8-6, section: IPE450}
    column8-7: {from: p7-7, to: p8-7, section: HEB450}
    girder8-7: {from: p8-6, to: p8-7, section: IPE450}
    column8-8: {from: p7-8, to: p8-8, section: HEB450}
    girder8-8: {from: p8-7, to: p8-8, section: IPE450}
    column8-9: {from: p7-9, to: p8-9, section: HEB450}
    girder8-9: {from: p8-8, to: p8-9, section: IPE450}
    column8-10: {from: p7-10, to: p8-10, section: HEB450}
    girder8-10: {from: p8-9, to: p8-10, section: IPE450}
    column8-11: {from: p7-11, to: p8-11, section: HEB450}
    girder8-11: {from: p8-10, to: p8-11, section: IPE450}
    column8-12: {from: p7-12, to: p8-12, section: HEB450}
    girder8-12: {from: p8-11, to: p8-12, section: IPE450}
    column8-13: {from: p7-13, to: p8-13, section: HEB450}
    girder8-13: {from: p8-12, to: p8-13, section: IPE450}
    column8-14: {from: p7-14, to: p8-14, section: HEB450}
    girder8-14: {from: p8-13, to: p8-14, section: IPE450}
    column8-15: {from: p7-15, to: p8-15, section: HEB450}
    girder8-15: {from: p8-14, to: p8-15, section: IPE450}
    column8-16: {from: p7-16, to: p8-16, section: HEB450}
    girder8-16: {from: p8-15, to: p8-16, section: IPE450}
    column8-17: {from: p7-17, to: p8-17, section: HEB450}
    girder8-17: {from: p8-16, to: p8-17, section: IPE450}
    column9-0: {from: p8-0, to: p9-0, section: HEB450}
    column9-1: {from: p8-1, to: p9-1, section: HEB450}
    girder9-1: {from: p9-0, to: p9-1, section: IPE450}
    column9-2: {from: p8-2, to: p9-2, section: HEB450}
    girder9-2: {from: p9-1, to: p9-2, section: IPE450}
    column9-3: {from: p8-3, to: p9-3, section: HEB450}
    girder9-3: {from: p9-2, to: p9-3, section: IPE450}
    column9-4: {from: p8-4, to: p9-4, section: HEB450}
    girder9-4: {from: p9-3, to: p9-4, section: IPE450}
    column9-5: {from: p8-5, to: p9-5, section: HEB450}
    girder9-5: {from: p9-4, to: p9-5, section: IPE450}
    column9-6: {from: p8-6, to: p9-6, section: HEB450}
    girder9-6: {from: p9-5, to: p9-6, section: IPE450}
    column9-7: {from: p8-7, to: p9-7, section: HEB450}
    girder9-7: {from: p9-6, to: p9-7, section: IPE450}
    column9-8: {from: p8-8, to: p9-8, section: HEB450}
    girder9-8: {from: p9-7, to: p9-8, section: IPE450}
    column9-9: {from: p8-9, to: p9-9, section: HEB450}
    girder9-9: {from: p9-8, to: p9-9, section: IPE450}
    column9-10: {from: p8-10, to: p9-10, section: HEB450}
    girder9-10: {from: p9-9, to: p9-10, section: IPE450}
    column9-11: {from: p8-11, to: p9-11, section: HEB450}
    girder9-11: {from: p9-10, to: p9-11, section: IPE450}
    column9-12: {from: p8-12, to: p9-12, section: HEB450}
    girder9-12: {from: p9-11, to: p9-12, section: IPE450}
    column9-13: {from: p8-13, to: p9-13, section: HEB450}
    girder9-13: {from: p9-12, to: p9-13, section: IPE450}
    column9-14: {from: p8-14, to: p9-14, section: HEB450}
    girder9-14: {from: p9-13, to: p9-14, section: IPE450}
    column9-15: {from: p8-15, to: p9-15, section: HEB450}
    girder9-15: {from: p9-14, to: p9-15, section: IPE450}
    column9-16: {from: p8-16, to: p9-16, section: HEB450}
    girder9-16: {from: p9-15, to: p9-16, section: IPE450}
    column9-17: {from: p8-17, to: p9-17, section: HEB450}
    girder9-17: {from: p9-16, to: p9-17, section: IPE450}
    column10-0: {from: p9-0, to: p10-0, section: HEB450}
    column10-1: {from: p9-1, to: p10-1, section: HEB450}
    girder10-1: {from: p10-0, to: p10-1, section: IPE450}
    column10-2: {from: p9-2, to: p10-2, section: HEB450}
    girder10-2: {from: p10-1, to: p10-2, section: IPE450}
    column10-3: {from: p9-3, to: p10-3, section: HEB450}
    girder10-3: {from: p10-2, to: p10-3, section: IPE450}
    column10-4: {from: p9-4, to: p10-4, section: HEB450}
    girder10-4: {from: p10-3, to: p10-4, section: IPE450}
    column10-5: {from: p9-5, to: p10-5, section: HEB450}
    girder10-5: {from: p10-4, to: p10-5, section: IPE450}
    column10-6: {from: p9-6, to: p10-6, section: HEB450}
    girder10-6: {from: p10-5, to: p10-6, section: IPE450}
    column10-7: {from: p9-7, to: p10-7, section: HEB450}
    girder10-7: {from: p10-6, to: p10-7, section: IPE450}
    column10-8: {from: p9-8, to: p10-8, section: HEB450}
    girder10-8: {from: p10-7, to: p10-8, section: IPE450}
    column10-9: {from: p9-9, to: p10-9, section: HEB450}
    girder10-9: {from: p10-8, to: p10-9, section: IPE450}
    column10-10: {from: p9-10, to: p10-10, section: HEB450}
    girder10-10: {from: p10-9, to: p10-10, section: IPE450}
    column10-11: {from: p9-11, to: p10-11, section: HEB450}
    girder10-11: {from: p10-10, to: p10-11, section: IPE450}
    column10-12: {from: p9-12, to: p10-12, section: HEB450}
    girder10-12: {from: p10-11, to: p10-12, section: IPE450}
    column10-13: {from: p9-13, to: p10-13, section: HEB450}
    girder10-13: {from: p10-12, to: p10-13, section: IPE450}
    column10-14: {from: p9-14, to: p10-14, section: HEB450}
    girder10-14: {from: p10-13, to: p10-14, section: IPE450}
    column10-15: {from: p9-15, to: p10-15, section: HEB450}
    girder10-15: {from: p10-14, to: p10-15, section: IPE450}
    column10-16: {from: p9-16, to: p10-16, section: HEB450}
    girder10-16: {from: p10-15, to: p10-16, section: IPE450}
    column10-17: {from: p9-17, to: p10-17, section: HEB450}
    girder10-17: {from: p10-16, to: p10-17, section: IPE450}
    column11-0: {from: p10-0, to: p11-0, section: HEB340}
    column11-1: {from: p10-1, to: p11-1, section: HEB340}
    girder11-1: {from: p11-0, to: p11-1, section: IPE400}
    column11-2: {from: p10-2, to: p11-2, section: HEB340}
    girder11-2: {from: p11-1, to: p11-2, section: IPE400}
    column11-3: {from: p10-3, to: p11-3, section: HEB340}
    girder11-3: {from: p11-2, to: p11-3, section: IPE400}
    column11-4: {from: p10-4, to: p11-4, section: HEB340}
    girder11-4: {from: p11-3, to: p11-4, section: IPE400}
    column11-5: {from: p10-5, to: p11-5, section: HEB340}
    girder11-5: {from: p11-4, to: p11-5, section: IPE400}
    column11-6: {from: p10-6, to: p11-6, section: HEB340}
    girder11-6: {from: p11-5, to: p11-6, section: IPE400}
    column11-7: {from: p10-7, to: p11-7, section: HEB340}
    girder11-7: {from: p11-6, to: p11-7, section: IPE400}
    column11-8: {from: p10-8, to: p11-8, section: HEB340}
    girder11-8: {from: p11-7, to: p11-8, section: IPE400}
    column11-9: {from: p10-9, to: p11-9, section: HEB340}
    girder11-9: {from: p11-8, to: p11-9, section: IPE400}
    column11-10: {from: p10-10, to: p11-10, section: HEB340}
    girder11-10: {from: p11-9, to: p11-10, section: IPE400}
    column11-11: {from: p10-11, to: p11-11, section: HEB340}
    girder11-11: {from: p11-10, to: p11-11, section: IPE400}
    column11-12: {from: p10-12, to: p11-12, section: HEB340}
    girder11-12: {from: p11-11, to: p11-12, section: IPE400}
    column11-13: {from: p10-13, to: p11-13, section: HEB340}
    girder11-13: {from: p11-12, to: p11-13, section: IPE400}
    column11-14: {from: p10-14, to: p11-14, section: HEB340}
    girder11-14: {from: p11-13, to: p11-14, section: IPE400}
    column11-15: {from: p10-15, to: p11-15, section: HEB340}
    girder11-15: {from: p11-14, to: p11-15, section: IPE400}
    column11-16: {from: p10-16, to: p11-16, section: HEB340}
    girder11-16: {from: p11-15, to: p11-16, section: IPE400}
    column11-17: {from: p10-17, to: p11-17, section: HEB340}
    girder11-17: {from: p11-16, to: p11-17, section: IPE400}
    column12-0: {from: p11-0, to: p12-0, section: HEB340}
    column12-1: {from: p11-1, to: p12-1, section: HEB340}
    girder12-1: {from: p12-0, to: p12-1, section: IPE400}
    column12-2: {from: p11-2, to: p12-2, section: HEB340}
    girder12-2: {from: p12-1, to: p12-2, section: IPE400}
    column12-3: {from: p11-3, to: p12-3, section: HEB340}
    girder12-3: {from: p12-2, to: p12-3, section: IPE400}
    column12-4: {from: p11-4, to: p12-4, section: HEB340}
    girder12-4: {from: p12-3, to: p12-4, section: IPE400}
    column12-5: {from: p11-5, to: p12-5, section: HEB340}
    girder12-5: {from: p12-4, to: p12-5, section: IPE400}
    column12-6: {from: p11-6, to: p12-6, section: HEB340}
    girder12-6: {from: p12-5, to: p12-6, section: IPE400}
    column12-7: {from: p11-7, to: p12-7, section: HEB340}
    girder12-7: {from: p12-6, to: p12-7, section: IPE400}
    column12-8: {from: p11-8, to: p12-8, section: HEB340}
    girder12-8: {from: p12-7, to: p12-8, section: IPE400}
    column12-9: {from: p11-9, to: p12-9, section: HEB340}
    girder12-9: {from: p12-8, to: p12-9, section: IPE400}
    column12-10: {from: p11-10, to: p12-10, section: HEB340}
    girder12-10: {from: p12-9, to: p12-10, section: IPE400}
    column12-11: {from: p11-11, to: p12-11, section: HEB340}
    girder12-11: {from: p12-10, to: p12-11, section: IPE400}
    column12-12: {from: p11-12, to: p12-12, section: HEB340}
    girder12-12: {from: p12-11, to: p12-12, section: IPE400}
    column12-13: {from: p11-13, to: p12-13, section: HEB340}
    girder12-13: {from: p12-12, to: p12-13, section: IPE400}
    column12-14: {from: p11-14, to: p12-14, section: HEB340}
    girder12-14: {from: p12-13, to: p12-14, section: IPE400}
    column12-15: {from: p11-15, to: p12-15, section: HEB340}
    girder12-15: {from: p12-14, to: p12-15, section: IPE400}
    column12-16: {from: p11-16, to: p12-16, section: HEB340}
    girder12-16: {from: p12-15, to: p12-16, section: IPE400}
    column12-17: {from: p11-17, to: p12-17, section: HEB340}
    girder12-17: {from: p12-16, to: p12-17, section: IPE400}
    column13-0: {from: p12-0, to: p13-0, section: HEB340}
    column13-1: {from: p12-1, to: p13-1, section: HEB340}
    girder13-1: {from: p13-0, to: p13-1, section: IPE400}
    column13-2: {from: p12-2, to: p13-2, section: HEB340}
    girder13-2: {from: p13-1, to: p13-2, section: IPE400}
    column13-3: {from: p12-3, to: p13-3, section: HEB340}
    girder13-3: {from: p13-2, to: p13-3, section: IPE400}
    column13-4: {from: p12-4, to: p13-4, section: HEB340}
    girder13-4: {from: p13-3, to: p13-4, section: IPE400}
    column13-5: {from: p12-5, to: p13-5, section: HEB340}
    girder13-5: {from: p13-4, to: p13-5, section: IPE400}
    column13-6: {from: p12-6, to: p13-6, section: HEB340}
    girder13-6: {from: p13-5, to: p13-6, section: IPE400}
    column13-7: {from: p12-7, to: p13-7, section: HEB340}
    girder13-7: {from: p13-6, to: p13-7, section: IPE400}
    column13-8: {from: p12-8, to: p13-8, section: HEB340}
    girder13-8: {from: p13-7, to: p13-8, section: IPE400}
    column13-9: {from: p12-9, to: p13-9, section: HEB340}
    girder13-9: {from: p13-8, to: p13-9, section: IPE400}
    column13-10: {from: p12-10, to: p13-10, section: HEB340}
    girder13-10: {from: p13-9, to: p13-10, section: IPE400}
    column13-11: {from: p12-11, to: p13-11, section: HEB340}
    girder13-11: {from: p13-10, to: p13-11, section: IPE400}
    column13-12: {from: p12-12, to: p13-12, section: HEB340}
    girder13-12: {from: p13-11, to: p13-12, section: IPE400}
    column13-13: {from: p12-13, to: p13-13, section: HEB340}
    girder13-13: {from: p13-12, to: p13-13, section: IPE400}
    column13-14: {from: p12-14, to: p13-14, section: HEB340}
    girder13-14: {from: p13-13, to: p13-14, section: IPE400}
    column13-15: {from: p12-15, to: p13-15, section: HEB340}
    girder13-15: {from: p13-14, to: p13-15, section: IPE400}
    column13-16: {from: p12-16, to: p13-16, section: HEB340}
    girder13-16: {from: p13-15, to: p13-16, section: IPE400}
    column13-17: {from: p12-17, to: p13-17, section: HEB340}
    girder13-17: {from: p13-16, to: p13-17, section: IPE400}
    column14-0: {from: p13-0, to: p14-0, section: HEB340}
    column14-1: {from: p13-1, to: p14-1, section: HEB340}
    girder14-1: {from: p14-0, to: p14-1, section: IPE400}
    column14-2: {from: p13-2, to: p14-2, section: HEB340}
    girder14-2: {from: p14-1, to: p14-2, section: IPE400}
    column14-3: {from: p13-3, to: p14-3, section: HEB340}
    girder14-3: {from: p14-2, to: p14-3, section: IPE400}
    column14-4: {from: p13-4, to: p14-4, section: HEB340}
    girder14-4: {from: p14-3, to: p14-4, section: IPE400}
    column14-5: {from: p13-5, to: p14-5, section: HEB340}
    girder14-5: {from: p14-4, to: p14-5, section: IPE400}
    column14-6: {from: p13-6, to: p14-6, section: HEB340}
    girder14-6: {from: p14-5, to: p14-6, section: IPE400}
    column14-7: {from: p13-7, to: p14-7, section: HEB340}
    girder14-7: {from: p14-6, to: p14-7, section: IPE400}
    column14-8: {from: p13-8, to: p14-8, section: HEB340}
    girder14-8: {from: p14-7, to: p14-8, section: IPE400}
    column14-9: {from: p13-9, to: p14-9, section: HEB340}
    girder14-9: {from: p14-8, to: p14-9, section: IPE400}
    column14-10: {from: p13-10, to: p14-10, section: HEB340}
    girder14-10: {from: p14-9, to: p14-10, section: IPE400}
    column14-11: {from: p13-11, to: p14-11, section: HEB340}
    girder14-11: {from: p14-10, to: p14-11, section: IPE400}
    column14-12: {from: p13-12, to: p14-12, section: HEB340}
    girder14-12: {from: p14-11, to: p14-12, section: IPE400}
    column14-13: {from: p13-13, to: p14-13, section: HEB340}
    girder14-13: {from: p14-12, to: p14-13, section: IPE400}
    column14-14: {from: p13-14, to: p14-14, section: HEB340}
    girder14-14: {from: p14-13, to: p14-14, section: IPE400}
    column14-15: {from: p13-15, to: p14-15, section: HEB340}
    girder14-15: {from: p14-14, to: p14-15, section: IPE400}
    column14-16: {from: p13-16, to: p14-16, section: HEB340}
    girder14-16: {from: p14-15, to: p14-16, section: IPE400}
    column14-17: {from: p13-17, to: p14-17, section: HEB340}
    girder14-17: {from: p14-16, to: p14-17, section: IPE400}
    column15-0: {from: p14-0, to: p15-0, section: HEB340}
    column15-1: {from: p14-1, to: p15-1, section: HEB340}
    girder15-1: {from: p15-0, to: p15-1, section: IPE400}
    column15-2: {from: p14-2, to: p15-2, section: HEB340}
    girder15-2: {from: p15-1, to: p15-2, section: IPE400}
    column15-3: {from: p14-3, to: p15-3, section: HEB340}
    girder15-3: {from: p15-2, to: p15-3, section: IPE400}
    column15-4: {from: p14-4, to: p15-4, section: HEB340}
    girder15-4: {from: p15-3, to: p15-4, section: IPE400}
    column15-5: {from: p14-5, to: p15-5, section: HEB340}
    girder15-5: {from: p15-4, to: p15-5, section: IPE400}
    column15-6: {from: p14-6, to: p15-6, section: HEB340}
    girder15-6: {from: p15-5, to: p15-6, section: IPE400}
    column15-7: {from: p14-7, to: p15-7, section: HEB340}
    girder15-7: {from: p15-6, to: p15-7, section: IPE400}
    column15-8: {from: p14-8, to: p15-8, section: HEB340}
    girder15-8: {from: p15-7, to: p15-8, section: IPE400}
    column15-9: {from: p14-9, to: p15-9, section: HEB340}
    girder15-9: {from: p15-8, to: p15-9, section: IPE400}
    column15-10: {from: p14-10, to: p15-10, section: HEB340}
    girder15-10: {from: p15-9, to: p15-10, section: IPE400}
    column15-11: {from: p14-11, to: p15-11, section: HEB340}
    girder15-11: {from: p15-10, to: p15-11, section: IPE400}
    column15-12: {from: p14-12, to: p15-12, section: HEB340}
    girder15-12: {from: p15-11, to: p15-12, section: IPE400}
    column15-13: {from: p14-13, to: p15-13, section: HEB340}
    girder15-13: {from: p15-12, to: p15-13, section: IPE400}
    column15-14: {from: p14-14, to: p15-14, section: HEB340}
    girder15-14: {from: p15-13, to: p15-14, section: IPE400}
    column15-15: {from: p14-15, to: p15-15, section: HEB340}
    girder15-15: {from: p15-14, to: p15-15, section: IPE400}
    column15-16: {from: p14-16, to: p15-16, section: HEB340}
    girder15-16: {from: p15-15, to: p15-16, section: IPE400}
    column15-17: {from: p14-17, to: p15-17, section: HEB340}
    girder15-17: {from: p15-16, to: p15-17, section: IPE400}
    column16-0: {from: p15-0, to: p16-0, section: HEB260}
    column16-1: {from: p15-1, to: p16-1, section: HEB260}
    girder16-1: {from: p16-0, to: p16-1, section: IPE360}
    column16-2: {from: p15-2, to: p16-2, section: HEB260}
    girder16-2: {from: p16-1, to: p16-2, section: IPE360}
    column16-3: {from: p15-3, to: p16-3, section: HEB260}
    girder16-3: {from: p16-2, to: p16-3, section: IPE360}
    column16-4: {from: p15-4, to: p16-4, section: HEB260}
    girder16-4: {from: p16-3, to: p16-4, section: IPE360}
    column16-5: {from: p15-5, to: p16-5, section: HEB260}
    girder16-5: {from: p16-4, to: p16-5, section: IPE360}
    column16-6: {from: p15-6, to: p16-6, section: HEB260}
    girder16-6: {from: p16-5, to: p16-6, section: IPE360}
    column16-7: {from: p15-7, to: p16-7, section: HEB260}
    girder16-7: {from: p16-6, to: p16-7, section: IPE360}
    column16-8: {from: p15-8, to: p16-8, section: HEB260}
    girder16-8: {from: p16-7, to: p16-8, section: IPE360}
    column16-9: {from: p15-9, to: p16-9, section: HEB260}
    girder16-9: {from: p16-8, to: p16-9, section: IPE360}
    column16-10: {from: p15-10, to: p16-10, section: HEB260}
    girder16-10: {from: p16-9, to: p16-10, section: IPE360}
    column16-11: {from: p15-11, to: p16-11, section: HEB260}
    girder16-11: {from: p16-10, to: p16-11, section: IPE360}
    column16-12: {from: p15-12, to: p16-12, section: HEB260}
    girder16-12: {from: p16-11, to: p16-12, section: IPE360}
    column16-13: {from: p15-13, to: p16-13, section: HEB260}
    girder16-13: {from: p16-12, to: p16-13, section: IPE360}
    column16-14: {from: p15-14, to: p16-14, section: HEB260}
    girder16-14: {from: p16-13, to: p16-14, section: IPE360}
    column16-15: {from: p15-15, to: p16-15, section: HEB260}
    girder16-15: {from: p16-14, to: p16-15, section: IPE360}
    column16-16: {from: p15-16, to: p16-16, section: HEB260}
    girder16-16: {from: p16-15, to: p16-16, section: IPE360}
    column16-17: {from: p15-17, to: p16-17, section: HEB260}
    girder16-17: {from: p16-16, to: p16-17, section: IPE360}
    column17-0: {from: p16-0, to: p17-0, section: HEB260}
    column17-1: {from: p16-1, to: p17-1, section: HEB260}
    girder17-1: {from: p17-0, to: p17-1, section: IPE360}
    column17-2: {from: p16-2, to: p17-2, section: HEB260}
    girder17-2: {from: p17-1, to: p17-2, section: IPE360}
    column17-3: {from: p16-3, to: p17-3, section: HEB260}
    girder17-3: {from: p17-2, to: p17-3, section: IPE360}
    column17-4: {from: p16-4, to: p17-4, section: HEB260}
    girder17-4: {from: p17-3, to: p17-4, section: IPE360}
    column17-5: {from: p16-5, to: p17-5, section: HEB260}
    girder17-5: {from: p17-4, to: p17-5, section: IPE360}
    column17-6: {from: p16-6, to: p17-6, section: HEB260}
    girder17-6: {from: p17-5, to: p17-6, section: IPE360}
    column17-7: {from: p16-7, to: p17-7, section: HEB260}
    girder17-7: {from: p17-6, to: p17-7, section: IPE360}
    column17-8: {from: p16-8, to: p17-8, section: HEB260}
    girder17-8: {from: p17-7, to: p17-8, section: IPE360}
    column17-9: {from: p16-9, to: p17-9, section: HEB260}
    girder17-9: {from: p17-8, to: p17-9, section: IPE360}
    column17-10: {from: p16-10, to: p17-10, section: HEB260}
    girder17-10: {from: p17-9, to: p17-10, section: IPE360}
    column17-11: {from: p16-11, to: p17-11, section: HEB260}
    girder17-11: {from: p17-10, to: p17-11, section: IPE360}
    column17-12: {from: p16-12, to: p17-12, section: HEB260}
    girder17-12: {from: p17-11, to: p17-12, section: IPE360}
    column17-13: {from: p16-13, to: p17-13, section: HEB260}
    girder17-13: {from: p17-12, to: p17-13, section: IPE360}
    column17-14: {from: p16-14, to: p17-14, section: HEB260}
    girder17-14: {from: p17-13, to: p17-14, section: IPE360}
    column17-15: {from: p16-15, to: p17-15, section: HEB260}
    girder17-15: {from: p17-14, to: p17-15, section: IPE360}
    column17-16: {from: p16-16, to: p17-16, section: HEB260}
    girder17-16: {from: p17-15, to: p17-16, section: IPE360}
    column17-17: {from: p16-17, to: p17-17, section: HEB260}
    girder17-17: {from: p17-16, to: p17-17, section: IPE360}
    column18-0: {from: p17-0, to: p18-0, section: HEB260}
    column18-1: {from: p17-1, to: p18-1, section: HEB260}
    girder18-1: {from: p18-0, to: p18-1, section: IPE360}
    column18-2: {from: p17-2, to: p18-2, section: HEB260}
    girder18-2: {from: p18-1, to: p18-2, section: IPE360}
    column18-3: {from: p17-3, to: p18-3, section: HEB260}
    girder18-3: {from: p18-2, to: p18-3, section: IPE360}
    column18-4: {from: p17-4, to: p18-4, section: HEB260}
    girder18-4: {from: p18-3, to: p18-4, section: IPE360}
    column18-5: {from: p17-5, to: p18-5, section: HEB260}
    girder18-5: {from: p18-4, to: p18-5, section: IPE360}
    column18-6: {from: p17-6, to: p18-6, section: HEB260}
    girder18-6: {from: p18-5, to: p18-6, section: IPE360}
    column18-7: {from: p17-7, to: p18-7, section: HEB260}
    girder18-7: {from: p18-6, to: p18-7, section: IPE360}
    column18-8: {from: p17-8, to: p18-8, section: HEB260}
    girder18-8: {from: p18-7, to: p18-8, section: IPE360}
    column18-9: {from: p17-9, to: p18-9, section: HEB260}
    girder18-9: {from: p18-8, to: p18-9, section: IPE360}
    column18-10: {from: p17-10, to: p18-10, section: HEB260}
    girder18-10: {from: p18-9, to: p18-10, section: IPE360}
    column18-11: {from: p17-11, to: p18-11, section: HEB260}
    girder18-11: {from: p18-10, to: p18-11, section: IPE360}
    column18-12: {from: p17-12, to: p18-12, section: HEB260}
    girder18-12: {from: p18-11, to: p18-12, section: IPE360}
    column18-13: {from: p17-13, to: p18-13, section: HEB260}
    girder18-13: {from: p18-12, to: p18-13, section: IPE360}
    column18-14: {from: p17-14, to: p18-14, section: HEB260}
    girder18-14: {from: p18-13, to: p18-14, section: IPE360}
    column18-15: {from: p17-15, to: p18-15, section: HEB260}
    girder18-15: {from: p18-14, to: p18-15, section: IPE360}
    column18-16: {from: p17-16, to: p18-16, section: HEB260}
    girder18-16: {from: p18-15, to: p18-16, section: IPE360}
    column18-17: {from: p17-17, to: p18-17, section: HEB260}
    girder18-17: {from: p18-16, to: p18-17, section: IPE360}
    column19-0: {from: p18-0, to: p19-0, section: HEB260}
    column19-1: {from: p18-1, to: p19-1, section: HEB260}
    girder19-1: {from: p19-0, to: p19-1, section: IPE360}
    column19-2: {from: p18-2, to: p19-2, section: HEB260}
    girder19-2: {from: p19-1, to: p19-2, section: IPE360}
    column19-3: {from: p18-3, to: p19-3, section: HEB260}
    girder19-3: {from: p19-2, to: p19-3, section: IPE360}
    column19-4: {from: p18-4, to: p19-4, section: HEB260}
    girder19-4: {from: p19-3, to: p19-4, section: IPE360}
    column19-5: {from: p18-5, to: p19-5, section: HEB260}
    girder19-5: {from: p19-4, to: p19-5, section: IPE360}
    column19-6: {from: p18-6, to: p19-6, section: HEB260}
    girder19-6: {from: p19-5, to: p19-6, section: IPE360}
    column19-7: {from: p18-7, to: p19-7, section: HEB260}
    girder19-7: {from: p19-6, to: p19-7, section: IPE360}
    column19-8: {from: p18-8, to: p19-8, section: HEB260}
    girder19-8: {from: p19-7, to: p19-8, section: IPE360}
    column19-9: {from: p18-9, to: p19-9, section: HEB260}
    girder19-9: {from: p19-8, to: p19-9, section: IPE360}
    column19-10: {from: p18-10, to: p19-10, section: HEB260}
    girder19-10: {from: p19-9, to: p19-10, section: IPE360}
    column19-11: {from: p18-11, to: p19-11, section: HEB260}
    girder19-11: {from: p19-10, to: p19-11, section: IPE360}
    column19-12: {from: p18-12, to: p19-12, section: HEB260}
    girder19-12: {from: p19-11, to: p19-12, section: IPE360}
    column19-13: {from: p18-13, to: p19-13, section: HEB260}
    girder19-13: {from: p19-12, to: p19-13, section: IPE360}
    column19-14: {from: p18-14, to: p19-14, section: HEB260}
    girder19-14: {from: p19-13, to: p19-14, section: IPE360}
    column19-15: {from: p18-15, to: p19-15, section: HEB260}
    girder19-15: {from: p19-14, to: p19-15, section: IPE360}
    column19-16: {from: p18-16, to: p19-16, section: HEB260}
    girder19-16: {from: p19-15, to: p19-16, section: IPE360}
    column19-17: {from: p18-17, to: p19-17, section: HEB260}
    girder19-17: {from: p19-16, to: p19-17, section: IPE360}
    column20-0: {from: p19-0, to: p20-0, section: HEB260}
    column20-1: {from: p19-1, to: p20-1, section: HEB260}
    girder20-1: {from: p20-0, to: p20-1, section: IPE360}
    column20-2: {from: p19-2, to: p20-2, section: HEB260}
    girder20-2: {from: p20-1, to: p20-2, section: IPE360}
    column20-3: {from: p19-3, to: p20-3, section: HEB260}
    girder20-3: {from: p20-2, to: p20-3, section: IPE360}
    column20-4: {from: p19-4, to: p20-4, section: HEB260}
    girder20-4: {from: p20-3, to: p20-4, section: IPE360}
    column20-5: {from: p19-5, to: p20-5, section: HEB260}
    girder20-5: {from: p20-4, to: p20-5, section: IPE360}
    column20-6: {from: p19-6, to: p20-6, section: HEB260}
    girder20-6: {from: p20-5, to: p20-6, section: IPE360}
    column20-7: {from: p19-7, to: p20-7, section: HEB260}
    girder20-7: {from: p20-6, to: p20-7, section: IPE360}
    column20-8: {from: p19-8, to: p20-8, section: HEB260}
    girder20-8: {from: p20-7, to: p20-8, section: IPE360}
    column20-9: {from: p19-9, to: p20-9, section: HEB260}
    girder20-9: {from: p20-8, to: p20-9, section: IPE360}
    column20-10: {from: p19-10, to: p20-10, section: HEB260}
    girder20-10: {from: p20-9, to: p20-10, section: IPE360}
    column20-11: {from: p19-11, to: p20-11, section: HEB260}
    girder20-11: {from: p20-10, to: p20-11, section: IPE360}
    column20-12: {from: p19-12, to: p20-12, section: HEB260}
    girder20-12: {from: p20-11, to: p20-12, section: IPE360}
    column20-13: {from: p19-13, to: p20-13, section: HEB260}
    girder20-13: {from: p20-12, to: p20-13, section: IPE360}
    column20-14: {from: p19-14, to: p20-14, section: HEB260}
    girder20-14: {from: p20-13, to: p20-14, section: IPE360}
    column20-15: {from: p19-15, to: p20-15, section: HEB260}
    girder20-15: {from: p20-14, to: p20-15, section: IPE360}
    column20-16: {from: p19-16, to: p20-16, section: HEB260}
    girder20-16: {from: p20-15, to: p20-16, section: IPE360}
    column20-17: {from: p19-17, to: p20-17, section: HEB260}
    girder20-17: {from: p20-16, to: p20-17, section: IPE360}
supports: {p0-0: clamped, p0-1: clamped, p0-2: clamped, p0-3: clamped, p0-4: clamped, p0-5: clamped, p0-6: clamped, p0-7: clamped, p0-8: clamped,
  p0-9: clamped, p0-10: clamped, p0-11: clamped, p0-12: clamped, p0-13: clamped, p0-14: clamped, p0-15: clamped, p0-16: clamped, p0-17: clamped}
loads:
  floors:
    at: [girder1-1, girder1-2, girder1-3, girder1-4, girder1-5, girder1-6, girder1-7, girder1-8, girder1-9, girder1-10, girder1-11, girder1-12,
      girder1-13, girder1-14, girder1-15, girder1-16, girder1-17, girder2-1, girder2-2, girder2-3, girder2-4, girder2-5, girder2-6, girder2-7,
      girder2-8, girder2-9, girder2-10, girder2-11, girder2-12, girder2-13, girder2-14, girder2-15, girder2-16, girder2-17, girder3-1, girder3-2,
      girder3-3, girder3-4, girder3-5, girder3-6, girder3-7, girder3-8, girder3-9, girder3-10, girder3-11, girder3-12, girder3-13, girder3-14,
      girder3-15, girder3-16, girder3-17, girder4-1, girder4-2, girder4-3, girder4-4, girder4-5, girder4-6, girder4-7, girder4-8, girder4-9, girder4-10,
      girder4-11, girder4-12, girder4-13, girder4-14, girder4-15, girder4-16, girder4-17, girder5-1, girder5-2, girder5-3, girder5-4, girder5-5,
      girder5-6, girder5-7, girder5-8, girder5-9, girder5-10, girder5-11, girder5-12, girder5-13, girder5-14, girder5-15, girder5-16, girder5-17,
      girder6-1, girder6-2, girder6-3, girder6-4, girder6-5, girder6-6, girder6-7, girder6-8, girder6-9, girder6-10, girder6-11, girder6-12, girder6-13,
      girder6-14, girder6-15, girder6-16, girder6-17, girder7-1, girder7-2, girder7-3, girder7-4, girder7-5, girder7-6, girder7-7, girder7-8,
      girder7-9, girder7-10, girder7-11, girder7-12, girder7-13, girder7-14, girder7-15, girder7-16, girder7-17, girder8-1, girder8-2, girder8-3,
      girder8-4, girder8-5, girder8-6, girder8-7, girder8-8, girder8-9, girder8-10, girder8-11, girder8-12, girder8-13, girder8-14, girder8-15,
      girder8-16, girder8-17, girder9-1, girder9-2, girder9-3, girder9-4, girder9-5, girder9-6, girder9-7, girder9-8, girder9-9, girder9-10, girder9-11,
      girder9-12, girder9-13, girder9-14, girder9-15, girder9-16, girder9-17, girder10-1, girder10-2, girder10-3, girder10-4, girder10-5, girder10-6,
      girder10-7, girder10-8, girder10-9, girder10-10, girder10-11, girder10-12, girder10-13, girder10-14, girder10-15, girder10-16, girder10-17,
      girder11-1, girder11-2, girder11-3, girder11-4, girder11-5, girder11-6, girder11-7, girder11-8, girder11-9, girder11-10, girder11-11, girder11-12,
      girder11-13, girder11-14, girder11-15, girder11-16, girder11-17, girder12-1, girder12-2, girder12-3, girder12-4, girder12-5, girder12-6,
      girder12-7, girder12-8, girder12-9, girder12-10, girder12-11, girder12-12, girder12-13, girder12-14, girder12-15, girder12-16, girder12-17,
      girder13-1, girder13-2, girder13-3, girder13-4, girder13-5, girder13-6, girder13-7, girder13-8, girder13-9, girder13-10, girder13-11, girder13-12,
      girder13-13, girder13-14, girder13-15, girder13-16, girder13-17, girder14-1, girder14-2, girder14-3, girder14-4, girder14-5, girder14-6,
      girder14-7, girder14-8, girder14-9, girder14-10, girder14-11, girder14-12, girder14-13, girder14-14, girder14-15, girder14-16, girder14-17,
      girder15-1, girder15-2, girder15-3, girder15-4, girder15-5, girder15-6, girder15-7, girder15-8, girder15-9, girder15-10, girder15-11, girder15-12,
      girder15-13, girder15-14, girder15-15, girder15-16, girder15-17, girder16-1, girder16-2, girder16-3, girder16-4, girder16-5, girder16-6,
      girder16-7, girder16-8, girder16-9, girder16-10, girder16-11, girder16-12, girder16-13, girder16-14, girder16-15, girder16-16, girder16-17,
      girder17-1, girder17-2, girder17-3, girder17-4, girder17-5, girder17-6, girder17-7, girder17-8, girder17-9, girder17-10, girder17-11, girder17-12,
      girder17-13, girder17-14, girder17-15, girder17-16, girder17-17, girder18-1, girder18-2, girder18-3, girder18-4, girder18-5, girder18-6,
      girder18-7, girder18-8, girder18-9, girder18-10, girder18-11, girder18-12, girder18-13, girder18-14, girder18-15, girder18-16, girder18-17,
      girder19-1, girder19-2, girder19-3, girder19-4, girder19-5, girder19-6, girder19-7, girder19-8, girder19-9, girder19-10, girder19-11, girder19-12,
      girder19-13, girder19-14, girder19-15, girder19-16, girder19-17, girder20-1, girder20-2, girder20-3, girder20-4, girder20-5, girder20-6,
      girder20-7, girder20-8, girder20-9, girder20-10, girder20-11, girder20-12, girder20-13, girder20-14, girder20-15, girder20-16, girder20-17]
    force: [0, -30]
  wind:
    at: [p1-0, p2-0, p3-0, p4-0, p5-0, p6-0, p7-0, p8-0, p9-0, p10-0, p11-0, p12-0, p13-0, p14-0, p15-0, p16-0, p17-0, p18-0, p19-0, p20-0]
    force: [85, 0]
probes: {sway: p20-0.ux}
analyses:
  collapse: {type: limit, yield: moment, loads: wind, constant: floors}
title: A tower of 20 storeys and 17 bays
expect:
  collapse.load_factor: {value: 5.831, rtol: 0.001}
