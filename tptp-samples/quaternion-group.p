% A group in which three different elements share one square that is not the identity.
% Status : Satisfiable
include('Axioms/groups.ax').
fof(squares, axiom, (mult(i,i) = minus & mult(j,j) = minus & mult(k,k) = minus)).
fof(product, axiom, mult(mult(i,j),k) = minus).
fof(not_trivial, axiom, minus != e).
fof(twisted, axiom, mult(i,j) != mult(j,i)).
