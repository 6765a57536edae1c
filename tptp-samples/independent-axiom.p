% Independence of an axiom: weakening and self-distribution do not give Peirce's law.
% The model is a three-valued logic.
% Status : CounterSatisfiable
fof(modus_ponens, axiom, ! [P,Q] : ((valid(P) & valid(imp(P,Q))) => valid(Q))).
fof(weakening, axiom, ! [P,Q] : valid(imp(P,imp(Q,P)))).
fof(distribution, axiom, ! [P,Q,R] : valid(imp(imp(P,imp(Q,R)),imp(imp(P,Q),imp(P,R))))).
fof(peirce, conjecture, ! [P,Q] : valid(imp(imp(imp(P,Q),P),P))).
