// A strip of quadrilaterals and triangles, in two groups that face opposite ways. Mesh it with:
// gmsh -2 opposed-groups.geo -format msh22, -format msh41, and -format msh41 -bin
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0};
Point(4) = {2, 0.5, 0}; Point(5) = {1, 0.5, 0}; Point(6) = {0, 0.5, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 6}; Line(6) = {6, 1}; Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6}; Plane Surface(1) = {1}; Curve Loop(2) = {2, 3, 4, -7}; Plane Surface(2) = {2};
Transfinite Curve{1, 2, 4, 5} = 3; Transfinite Curve{3, 6, 7} = 2; Transfinite Surface{1, 2}; Recombine Surface{1};
Mesh.ElementOrder = 2;
Physical Surface("deck") = {-1, -2}; Physical Surface("skin") = {1, 2};
Physical Curve("root") = {-6}; Physical Point("tip") = {3};
