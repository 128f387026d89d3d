"""Arguments that no timetable exists. Each may miss a conflict, and none may claim a false one."""
