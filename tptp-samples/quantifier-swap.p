% Everyone trusts someone. Is there someone whom everyone trusts? Two people show why not.
% Status : CounterSatisfiable
fof(everyone_trusts, axiom, ! [X] : ? [Y] : trusts(X,Y)).
fof(trusted_by_all, conjecture, ? [Y] : ! [X] : trusts(X,Y)).
