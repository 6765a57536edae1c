% Five people with no three mutual friends and no three mutual strangers. Compare ramsey-six.p.
% Status : Satisfiable
include('Axioms/ramsey.ax').
fof(five, axiom, $distinct(ann, bob, cy, dee, eve)).
