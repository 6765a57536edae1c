% A constraint problem with distinct objects: five exams in three slots, without clashes.
% Status : Satisfiable
fof(slots, axiom, ! [S] : (S = "morning" | S = "noon" | S = "evening")).
fof(first_years, axiom, $distinct(algebra, analysis, logic)).
fof(second_years, axiom, $distinct(logic, topology, 'number theory')).
fof(shared_room, axiom, algebra != topology).
fof(late_riser, axiom, (logic != "morning" & analysis = "evening")).
