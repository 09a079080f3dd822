@testset "epsilon keeps few paths that come near all" begin
    # The efficient weights are all pairs that add up to 255.
    result = solve(ladder_instance(8), 1; target=9, epsilon=1//4)
    found = weights(result)
    @test result.guarantee == explain(result).guarantee == :approximate
    @test length(found) < 128 && all(weight -> sum(weight) == 255, found)
    @test all(x -> any(weight -> pareto(weight, 1.25 .* (x, 255 - x)), found), 0:255)
    @test length(front(solve(ladder_instance(8), 1; target=9, epsilon=0))) == 256
end

@testset "alternatives differ" begin
    # The first two ways share arc 1, which is 9 tenths of the shorter one.
    fork = Instance(PathGraph(3, [1, 2, 2, 1], [2, 3, 3, 3]), [9, 1, 2, 20], [0, 9, 5, 1])
    result = solve(fork, 1; target=3, alternatives=3)
    @test (routes(result), result.guarantee) == ([[1, 2], [4]], :alternatives)
    @test routes(solve(fork, 1; target=3, alternatives=3, overlap=0.95)) == [[1, 2], [1, 3], [4]]
    @test routes(solve(fork, 1; target=3, alternatives=2, overlap=1)) == [[1, 2], [4]]
end

@testset "ranked paths agree with exhaustive search, seed $seed" for seed in 1:10
    rng = MersenneTwister(seed)
    graph, costs = random_graph(rng, 6, 20), rand(rng, 1:9, 20)
    result = solve(Instance(graph, costs), 1; target=6, best=1, count=4, ranked=true, rule=:elementary)
    totals = sort!([sum(costs[arcs]) for arcs in simple_paths(graph, 1, 6)])
    @test ([path[1] for path in front(result)], result.guarantee) == (totals[1:min(4, end)], :ranked)
end

@testset "bad choices" begin
    @refuses ArgumentError "epsilon is -1" solve(TRIP, 1; epsilon=-1)
    @refuses ArgumentError "epsilon must be a number" solve(TRIP, 1; epsilon="1%")
    @refuses ArgumentError "alternatives must be an integer" solve(TRIP, 1; alternatives=1.5)
    @refuses ArgumentError "alternatives must be at least 1" solve(TRIP, 1; alternatives=0)
    @refuses ArgumentError "overlap needs alternatives" solve(TRIP, 1; overlap=0.5)
    @refuses ArgumentError "must be from 0 to 1" solve(TRIP, 1; alternatives=2, overlap=2)
    @refuses ArgumentError "ranked needs best" solve(TRIP, 1; target=3, ranked=true)
    @refuses ArgumentError "ranked must be true or false" solve(TRIP, 1; ranked=3)
end
