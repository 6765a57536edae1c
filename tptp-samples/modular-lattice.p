% Is every modular lattice distributive? No: the diamond, with 5 elements, is not.
% Status : CounterSatisfiable
fof(commutativity, axiom, ! [X,Y] : (meet(X,Y) = meet(Y,X) & join(X,Y) = join(Y,X))).
fof(meet_associativity, axiom, ! [X,Y,Z] : meet(meet(X,Y),Z) = meet(X,meet(Y,Z))).
fof(join_associativity, axiom, ! [X,Y,Z] : join(join(X,Y),Z) = join(X,join(Y,Z))).
fof(absorption, axiom, ! [X,Y] : (meet(X,join(X,Y)) = X & join(X,meet(X,Y)) = X)).
fof(modularity, axiom, ! [X,Y,Z] : join(meet(X,Z),meet(Y,Z)) = meet(join(meet(X,Z),Y),Z)).
fof(distributivity, conjecture, ! [X,Y,Z] : meet(X,join(Y,Z)) = join(meet(X,Y),meet(X,Z))).
