@testset "a turn's values apply between its arcs" begin
    turned(turns) = [(path.arcs, path[:minutes]) for path in front(solve(with_turns(TRIP, turns), 1; target=3))]
    @test turned([Turn(1, 2; values=:minutes => 1)]) == [([1, 2], 8), ([3], 9)]
    @test turned(Turn(1, 2; values=(minutes=0.5,))) == [([1, 2], 7.5), ([3], 9)]
    @test turned([Turn(1, 2; values=[1 => 2])]) == turned([Turn(1, 2; forbidden=true)]) == [([3], 9)]
    @test turned([Turn(1, 2; forbidden=true), Turn(1, 2)]) == turned([]) == [([1, 2], 7), ([3], 9)]
    @test repr(Turn(1, 2)) == "Turn(1, 2)"
    @test repr(Turn(1, 2; values=:fare => 1, forbidden=true)) == "Turn(1, 2; values=:fare => 1, forbidden=true)"
end

@testset "a path goes round a ban, also with a space" begin
    block = PathGraph(4, [1, 2, 2, 4], [2, 3, 4, 2])
    for instance in (Instance(block, fill(1, 4), fill(2, 4)), Instance(block, pair_space(fill((1, 2), 4))))
        path = only(front(solve(with_turns(instance, [Turn(1, 2; forbidden=true)]), 1; target=3)))
        @test (path.arcs, path.vertices, path.weight) == ([1, 3, 4, 2], [1, 2, 4, 2, 3], (4, 8))
    end
end

@testset "each of many turns keeps its own values" begin
    chain = Instance(PathGraph(102, 1:101, 2:102), zeros(Int, 101), zeros(Int, 101))
    turns = (Turn(arc, arc + 1; values=(arc % 25 == 0 && GC.gc(false); [arc, 2arc])) for arc in 1:100)
    @test weights(solve(with_turns(chain, turns), 1; target=102)) == [(5050, 10100)]
end

@testset "vertex values count at each visit" begin
    result = solve(Instance(TRIANGLE, SumCriterion(MINUTES; vertex_values=[100, 5, 20])), 1)
    @test [weights(result, vertex) for vertex in 1:3] == [[(100,)], [(109,)], [(129,)]]
    @test routes(result, 3) == [[3]]
end

@testset "bad turns and vertex values" begin
    @refuses ArgumentError "from is 0, but ids count from 1" Turn(0, 1)
    @refuses ArgumentError "forbidden must be true or false" Turn(1, 2; forbidden=1)
    @refuses ArgumentError "turns[1] must be a Turn" with_turns(TRIP, [(1, 2)])
    @refuses ArgumentError "an arc of turns[1] is 4, but the last id is 3" with_turns(TRIP, [Turn(1, 4)])
    @refuses ArgumentError "turn 2: arc 1 ends at vertex 2, but arc 3 starts" with_turns(TRIP, [Turn(1, 2), Turn(1, 3)])
    @refuses ArgumentError "turns[1] must have pairs" with_turns(TRIP, [Turn(1, 2; values=5)])
    @refuses ArgumentError "criterion 2 (\"zones\")" with_turns(TRIP, [Turn(1, 2; values=:zones => 1)])
    @refuses DimensionMismatch "vertex" Instance(TRIANGLE, SumCriterion(MINUTES; vertex_values=[1, 2]))
    @refuses ArgumentError "vertex_values[2] must be a number" SumCriterion(MINUTES; vertex_values=[1, "a", 2])
end
