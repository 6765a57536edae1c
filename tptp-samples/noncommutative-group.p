% Is every group commutative? No: the smallest counterexample has 6 elements.
% Status : CounterSatisfiable
include('Axioms/groups.ax').
fof(commutativity, conjecture, ! [X,Y] : mult(X,Y) = mult(Y,X)).
