# Two sources, 1 and 2, reach two targets, 4 and 5, through 3. Nothing reaches 6.
const CROSS = Instance(PathGraph(6, [1, 2, 3, 3], [3, 3, 4, 5]), :time => [1, 2, 10, 20], :fare => [2, 1, 20, 10])

ways(arguments...) = [(path.vertices, path.values) for path in front(arguments...)]

@testset "several sources" begin
    result = solve(CROSS; sources=[2, 1], target=4)
    @test ways(result) == [([1, 3, 4], (11, 22)), ([2, 3, 4], (12, 21))]
    @test (result.source, result.sources, result.target, result.targets) == (2, [2, 1], 4, [4])
    @test repr(result) == "Result(from [2, 1] to 4, complete)"
    @test ways(solve(CROSS, 1; sources=[2], target=4)) == ways(result)
    @test front_vertices(solve(CROSS; sources=1:2)) == 1:5
    for late in Any[:time=>5, (time=5,), Dict("time" => 5), [1 => 5.0], [5, nothing]]
        @test ways(solve(CROSS; sources=[1 => late, 2], target=4)) == [([2, 3, 4], (12, 21))]
    end
    @test explain(CROSS; sources=1:2).guarantee == :minimal
    @test !audit(CROSS; sources=1:2).is_refuted
end

@testset "a start value holds for one query, at each source without its own" begin
    @test weights(solve(CROSS, 1; target=3, start=:time => 100)) == [(101, 2)]
    @test weights(solve(CROSS, 1; target=3)) == [(1, 2)]
    @test weights(solve(CROSS; sources=[1 => (time=200,), 2], target=3, start=(time=100,))) == [(102, 1)]
    battery = Instance(TRIANGLE, BatteryCriterion(MINUTES; capacity=20))
    @test [weights(solve(battery, 1; target=3, start=1 => charge)) for charge in (8, 7)] == [[(1,)], []]
end

@testset "several targets keep their order" begin
    result = solve(CROSS, 1; targets=[5, 6, 4 => (fare=3,)])
    @test (result.target, result.targets, front_vertices(result)) == (nothing, [5, 6, 4], [5, 6, 4])
    @test [weights(result, target) for target in 4:6] == [[(11, 25)], [(21, 12)], []]
    @test (front_table(result).vertex, front_table(result).fare) == ([5, 4], [12, 25])
    @test repr(result) == "Result(from 1 to [5, 6, 4], complete)"
    @test weights(solve(CROSS, 1; targets=4 => :fare => 3)) == [(11, 25)]
end

@testset "one front over all targets" begin
    result = solve(CROSS, 1; targets=[5, 4], any_target=true)
    @test ways(result) == ways(result, ANY_TARGET) == [([1, 3, 4], (11, 22)), ([1, 3, 5], (21, 12))]
    @test (result.target, result.targets, front_vertices(result)) == (ANY_TARGET, [5, 4], [ANY_TARGET])
    @test front_table(result).vertex == [ANY_TARGET, ANY_TARGET]
    @test (ideal(result), nadir(result), path_count(result)) == ((11, 12), (21, 22), 2)
    @test repr(result) == "Result(from 1 to any of [5, 4], complete)"
    @test routes(solve(CROSS, 1; targets=[5, 4 => (time=10,)], any_target=true)) == [[1, 4]]
    @test [row.targets for row in solve_batch(CROSS, [1 => 4, 2 => 5]; any_target=true)] == [[4], [5]]
end

@testset "tied paths have their own ends" begin
    level = Instance(CROSS.graph, fill(1, 4))
    path = only(front(solve(level; sources=1:2, targets=4:5, any_target=true, path_set=:maximal)))
    @test sort(collect(zip(tied_paths(path), tied_vertices(path)))) ==
          [([1, 3], [1, 3, 4]), ([1, 4], [1, 3, 5]), ([2, 3], [2, 3, 4]), ([2, 4], [2, 3, 5])]
    empty = only(front(solve(level; sources=1:2, targets=1:2, any_target=true, path_set=:maximal)))
    @test sort(collect(tied_vertices(empty))) == [[1], [2]]
end

@testset "a space's callbacks see the caller's targets" begin
    space = Space((0, 0), Adding([(1, 2), (2, 1), (10, 20), (20, 10)]), pareto; accepts=(_, target) -> target == 5)
    @test routes(solve(CROSS.graph, space; sources=1:2, targets=4:5, any_target=true)) == [[1, 4], [2, 4]]
end

@testset "ends agree with exhaustive search, seed $seed" for seed in 1:10
    rng = MersenneTwister(seed)
    graph, costs = random_graph(rng, 6, 16), [(rand(rng, 1:9), rand(rng, 1:9)) for _ in 1:16]
    total(arcs) = foldl(Adding(costs), arcs; init=(0, 0))
    between(sources, targets) = [total(arcs) for s in sources for t in targets for arcs in simple_paths(graph, s, t)]
    leaving = findall(==(1), graph.tails)
    tours = [total([arc; rest]) for arc in leaving for rest in simple_paths(graph, graph.heads[arc], 1)]
    for instance in (Instance(graph, first.(costs), last.(costs)), Instance(graph, pair_space(costs)))
        each = solve(instance; sources=1:2, targets=[6, 4])
        @test [weight_set(each, t) for t in (6, 4)] == [efficient(between(1:2, t), pareto) for t in (6, 4)]
        merged = solve(instance; sources=1:2, targets=[6, 4], any_target=true)
        @test weight_set(merged) == efficient(between(1:2, [6, 4]), pareto)
        @test [weight_set(row, t) for row in solve_batch(instance, 1:3; targets=[6, 3]), t in [6, 3]] ==
              [efficient(between(s, t), pareto) for s in 1:3, t in [6, 3]]
        @test weight_set(solve(instance, 1; round_trip=true, rule=:elementary)) == efficient(tours, pareto)
    end
end

@testset "bad ends" begin
    @refuses ArgumentError "needs a source" solve(CROSS; target=4)
    @refuses ArgumentError "sources must have at least one vertex" solve(CROSS; sources=[])
    @refuses ArgumentError "targets must have at least one vertex" solve(CROSS, 1; targets=[])
    @refuses ArgumentError "targets must be a collection" solve(CROSS, 1; targets=:all)
    @refuses ArgumentError "sources[2] is 0, but ids count from 1" solve(CROSS; sources=[1, 0])
    @refuses ArgumentError "targets[1] is 7, but the last id is 6" solve(CROSS, 1; targets=[7])
    @refuses ArgumentError "the end of targets[1] must have pairs" solve(CROSS, 1; targets=[4 => 5])
    @refuses ArgumentError "start must have pairs" solve(CROSS, 1; start=5)
    @refuses ArgumentError "start in :time must be a number" solve(CROSS, 1; start=:time => "noon")
    @refuses ArgumentError "there is no criterion :toll" solve(CROSS; sources=[1 => (toll=1,)])
    @refuses ArgumentError "target 3: criterion 2 (\"zones\")" solve(TRIP, 1; targets=[3 => (zones=1,)])
    @refuses ArgumentError "both a target and targets" solve(CROSS, 1; target=4, targets=[5])
    @refuses ArgumentError "any target needs targets" solve(CROSS, 1; any_target=true)
    @refuses ArgumentError "starts and ends at one vertex" solve(CROSS, 1; target=4, round_trip=true)
    @refuses ArgumentError "round_trip must be true or false" solve(CROSS, 1; round_trip=1)
    @refuses ArgumentError "several targets, so a vertex is needed" front(solve(CROSS, 1; targets=4:5))
    @refuses ArgumentError "vertex 3" front(solve(CROSS, 1; targets=4:5), 3)
    @refuses ArgumentError "vertex 4" front(solve(CROSS, 1; targets=4:5, any_target=true), 4)
    @refuses ArgumentError "ids count from 1" front(solve(CROSS, 1; targets=4:5), ANY_TARGET)
end
