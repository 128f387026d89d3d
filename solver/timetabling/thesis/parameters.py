"""Table 6.3 of the thesis. Its G, the generations for each increment, is `Settings.increment_generations`."""

POPULATION = 50
FEASIBLE = INFEASIBLE = POPULATION // 2
DEGREE_OF_INFLUENCE = 3
COMMUNITY_SIZE = 4
COMMUNITIES = 10
STAGNANT_GENERATIONS = 5  # before the next operator takes over
CLONES = 20  # of each solution, as in the author's program; the text gives at most 5, and fewer by rank
HISTORY = 3  # the changes that a solution can take back
GENERATIONS_BEFORE_BACKTRACK = 5
TABU_HISTORY = 5  # the earlier bests that shrink a tabu region
