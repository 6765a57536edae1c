% Two sorts with sizes of their own: the smallest affine plane has 4 points and 6 lines.
% Status : Satisfiable
tff(point_type, type, point: $tType).
tff(line_type, type, line: $tType).
tff(on_type, type, on: (point * line) > $o).
tff(joining_line, axiom, ! [P: point, Q: point] : ? [L: line] : (on(P,L) & on(Q,L))).
tff(one_line, axiom, ! [P: point, Q: point, L: line, M: line] :
    ((on(P,L) & on(Q,L) & on(P,M) & on(Q,M)) => (P = Q | L = M))).
tff(two_points, axiom, ! [L: line] : ? [P: point, Q: point] : (P != Q & on(P,L) & on(Q,L))).
tff(parallel, axiom, ! [P: point, L: line] :
    (~ on(P,L) => ? [M: line] : (on(P,M) & ~ ? [Q: point] : (on(Q,L) & on(Q,M))))).
tff(triangle, axiom, ? [P: point, Q: point, R: point] : ~ ? [L: line] : (on(P,L) & on(Q,L) & on(R,L))).
