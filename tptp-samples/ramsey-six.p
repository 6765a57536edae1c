% Among six people, three are mutual friends or mutual strangers. There are no functions, so the
% problem is decided: no model exists, finite or infinite.
% Status : Unsatisfiable
include('Axioms/ramsey.ax').
fof(six, axiom, $distinct(ann, bob, cy, dee, eve, fay)).
