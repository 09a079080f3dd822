"The value and the arcs of each efficient path across the triangle."
across(criterion) = Any[path[1] => path.arcs for path in front(solve(Instance(TRIANGLE, criterion), 1; target=3))]

@testset "each kind of criterion" begin
    @test across(MINUTES) == Any[7=>[1, 2]]
    @test across([2^60, 1, 2^60 + 2])[1].first === 2^60 + 1
    @test across(Any[0.5, 1, 3//2 + 1])[1].first === 1.5
    @test across(SumCriterion(MINUTES; start=10)) == Any[17=>[1, 2]]
    @test across(SumCriterion([10, -8, 9]; max=9)) == Any[9=>[3]]
    @test across(SumCriterion(MINUTES; final_min=8)) == Any[9=>[3]]
    @test across(BottleneckCriterion([8, 5, 4])) == Any[5=>[1, 2]]
    @test across(SetCriterion([Set([0, 700]), (), 0:1])) ⊆ Any[Set([0, 700])=>[1, 2], Set([0, 1])=>[3]]
    @test length(across(SetCriterion([Set([0, 700]), (), 0:1]))) == 2
    @test across(IntervalCriterion([4, 3, 8], [2, 1, 0]; alpha=1)) == Any[(centre=8, half_width=0)=>[3]]
    @test length(across(IntervalCriterion([4, 3, 8], [2, 1, 0]))) == 2
    @test across(ArrivalCriterion(MINUTES; start=1, windows=2 => (6, 20))) == Any[9=>[1, 2]]
    @test across(ArrivalCriterion(MINUTES; windows=[(0, 9), (0, 3), (0, Inf)])) == Any[9=>[3]]
    @test across(ArrivalCriterion(MINUTES; profiles=Dict(2 => [(0, 0), (8, 2)]))) == Any[5=>[1, 2]]
    @test across(BatteryCriterion([-5, 3, 9]; capacity=10, start=8)) == Any[7=>[1, 2]]
    charger = 2 => ([(0, 0), (10, 10)], 2)
    @test across(BatteryCriterion(MINUTES; capacity=10, chargers=[charger])) == Any[8=>[1, 2]]
    @test across(ReplenishCriterion(MINUTES; limit=9, resets=[2])) == Any[3=>[1, 2]]
    @test across(BestCriterion([1, 5, 2])) == Any[5=>[1, 2]]
    maps = [[2, 2, 3], [1, 3, 3], [2, nothing, nothing]]
    @test across(TableCriterion(maps; elements=3, below=[1 => 2, 2 => 3])) == Any[2=>[3]]
    @test across(TableCriterion(maps; elements=3, below=[(1, 2), (2, 3)], start=2)) == Any[3=>[1, 2]]
end

@testset "values by name, by position and in bulk" begin
    result = solve(TRIP, 1)
    @test weights(result, 3) == [(7, Set([1, 2])), (9, Set([1]))]
    path = front(result, 3)[1]
    @test path[:minutes] == path["minutes"] == path[1] == 7
    @test front_vertices(result) == [1, 2, 3]
    @test front_vertices(solve(TRIP, 2)) == [2, 3]
    table = front_table(result)
    @test (table.vertex, table.minutes) == ([1, 2, 3, 3], [0, 4, 7, 9])
    @test table.zones == [Set{Int}(), Set([1]), Set([1, 2]), Set([1])]
    @test isempty(front_table(solve(TRIP, 3), 1).zones)
    widths = front_table(solve(Instance(TRIANGLE, BottleneckCriterion([8, 5, 4])), 1))
    @test widths.criterion_1 == [Inf, 8, 5]
    sums = solve(ladder_instance(2), 2)
    @test (ideal(sums, 3), nadir(sums, 3), ideal(sums, 1)) == ((0, 0), (2, 2), nothing)
end

@testset "instances made from others" begin
    @test weights(solve(with_values(TRIP, :minutes, [4, 3, 5]), 1), 3) == [(5, Set([1]))]
    @test routes(solve(without_arcs(TRIP, [3]), 1), 3) == [[1, 2]]
    @test routes(solve(without_arcs(without_arcs(TRIP, 3), [1]), 1), 3) == []
    wider = with_criterion(TRIP, :width => BottleneckCriterion([8, 5, 4]))
    @test (wider.names, wider.kinds) == ([:minutes, :zones, :width], [:sum, :set, :bottleneck])
    @test weights(solve(TRIP, 1), 3) == [(7, Set([1, 2])), (9, Set([1]))]
end

@testset "a graph from a sparse matrix" begin
    matrix = sparse([1, 2, 1], [2, 3, 3], [4, 0, 9], 3, 3)
    graph = PathGraph(matrix)
    @test (graph.vertex_count, graph.tails, graph.heads) == (3, [1, 1, 2], [2, 3, 3])
    path = only(front(solve(Instance(graph, nonzeros(matrix)), 1), 3))
    @test (path[1], path.vertices) == (4, [1, 2, 3])
    @test PathGraph(spzeros(2, 2)).arc_count == 0
end

@testset "decimals are exact unless binary floats are asked for" begin
    chain, tenths = PathGraph(3, [1, 2], [2, 3]), [0.1, 0.2]
    for (binary_floats, total, left) in ((false, 0.3, 0.1), (true, 0.1 + 0.2, 0.4 - 0.1 - 0.2))
        instance = Instance(
            chain,
            SumCriterion(tenths; binary_floats=binary_floats),
            ArrivalCriterion(tenths; binary_floats=binary_floats),
            ReplenishCriterion(tenths; limit=9, binary_floats=binary_floats),
            BatteryCriterion(tenths; capacity=0.4, binary_floats=binary_floats),
            IntervalCriterion(tenths, [0, 0]; binary_floats=binary_floats),
        )
        @test weights(solve(instance, 1), 3) == [(total, total, total, left, (centre=total, half_width=0))]
    end
    @test weights(solve(Instance(chain, tenths), 1), 3) == [(0.3,)]
    @refuses ArgumentError "binary_floats must be true or false" SumCriterion([1]; binary_floats=:yes)
end
