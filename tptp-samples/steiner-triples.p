% A Steiner triple system with more than one triple, in CNF. The smallest has 7 points.
% Status : Satisfiable
cnf(idempotence, axiom, third(X,X) = X).
cnf(commutativity, axiom, third(X,Y) = third(Y,X)).
cnf(triple, axiom, third(X,third(X,Y)) = Y).
cnf(ab, axiom, a != b).
cnf(ac, axiom, a != c).
cnf(bc, axiom, b != c).
cnf(not_a_triple, axiom, third(a,b) != c).
