"Endless stairs. One step takes 2 seconds; two at once take 3 and a unit of effort."
stair_arcs(step) = [(step + 1, step + 100, (2, 0)), (step + 2, step + 200, (3, 1))]
generator_of(arcs; keywords...) = GraphGenerator(arcs, (:seconds, :effort); keywords...)
const STAIRS = generator_of(stair_arcs)
const FAR = 1 << 62

thrown_by(call) = try call() catch failure; failure end

@testset "an endless graph has a front in its own ids" begin
    result = explore(STAIRS, FAR; target=FAR + 6)
    @test (result.outcome, result.source, result.target) == (:complete, FAR, FAR + 6)
    @test (result.sources, result.targets, front_vertices(result)) == ([FAR], [FAR + 6], [FAR + 6])
    @test weights(result) == [(9, 3), (10, 2), (11, 1), (12, 0)]
    quickest = front(result)[1]
    @test (quickest.vertices .- FAR, quickest.arcs .- FAR) == ([0, 2, 4, 6], [200, 202, 204])
    @test (quickest[:effort], ideal(result), path_count(result)) == (3, (9, 0), 4)
    @test (front_table(result).vertex, front_table(result).seconds) == (fill(FAR + 6, 4), 9:12)
    @test occursin("vertex $(FAR + 1) has no front", thrown_by(() -> front(result, FAR + 1)).msg)
end

@testset "the fronts are those of exhaustive search" for seed in 1:5
    random = MersenneTwister(seed)
    arcs = [(10rand(random, 1:6), 10rand(random, 1:6), Tuple(rand(random, 1:20, 2))) for _ in 1:20]
    out_of(vertex) = ((head, id, costs) for (id, (tail, head, costs)) in enumerate(arcs) if tail == vertex)
    function sums(path, target, sum)
        path[end] == target && return [sum]
        ways = (sums([path; head], target, sum .+ costs) for (head, _, costs) in out_of(path[end]) if !(head in path))
        return reduce(vcat, ways; init=Tuple{Int,Int}[])
    end
    generator = GraphGenerator(out_of, 2)
    everywhere = explore(generator, 30)
    for target in 10:10:60
        every = unique(sums([30], target, (0, 0)))
        expected = sort([sum for sum in every if count(other -> pareto(other, sum), every) == 1])
        @test weights(explore(generator, 30; target=target)) == weights(everywhere, target) == expected
    end
end

@testset "bounds, ties and limits" begin
    asked = Int[]
    bound(step, top) = step > top ? nothing : (1.5 * (top - step), 0)
    bounded = generator_of(step -> (push!(asked, step); stair_arcs(step)); bound=bound)
    @test weights(explore(bounded, 10; target=14)) == [(6, 2), (7, 1), (8, 0)]
    @test allunique(asked) && maximum(asked) <= 14

    tied = front(explore(STAIRS, 10; target=13, path_set=:maximal))[1]
    @test sort(collect(tied_paths(tied))) == [[110, 211], [210, 112]]
    @test sort(collect(tied_vertices(tied))) == [[10, 11, 13], [10, 12, 13]]

    near = explore(STAIRS, 10; max=:seconds => 5)
    @test sort(front_vertices(near)) == 10:13
    @test (front(near, 99), ideal(near, 99), path_count(near, 99)) == ([], nothing, 0)
    @test front_table(near, 99).seconds == []
    @test explore(STAIRS, 1; max_labels=100).outcome == :label_limit
    @test explore(STAIRS, 1; progress=stats -> false).outcome == :cancelled
    @test weights(explore(GraphGenerator(step -> [(step + 1, 1, 0.5)], 1), 1; target=4)) == [(1.5,)]

    ring = GraphGenerator(vertex -> [(15 - vertex, 100 + vertex, 0)], 1)
    @test sort(explore(ring, 7; path_set=:maximal).cycle) == [107, 108]
end

@testset "an exception in a callback comes back unchanged" begin
    failure = DomainError(3)
    failing = generator_of(step -> step == 3 ? throw(failure) : stair_arcs(step))
    @test thrown_by(() -> explore(failing, 1; target=9)) === failure
    @test weights(explore(failing, 4; target=6)) == [(3, 1), (4, 0)]
    unbounded = generator_of(stair_arcs; bound=(step, top) -> throw(failure))
    @test thrown_by(() -> explore(unbounded, 1; target=9)) === failure
end

@testset "bad input is refused, in the generator's ids" begin
    refusal(generator; options...) = thrown_by(() -> explore(generator, 7; target=9, options...))
    for (arc, Type, words) in (
        ((8, 5, (1, -1)), ArgumentError, "arc 5 out of vertex 7: criterion 2 is -1"),
        ((8, 5, (1,)), DimensionMismatch, "arc 5 out of vertex 7"),
        ((8, 5, (1, "2")), ArgumentError, "must be a number"),
        ((0, 5, (1, 1)), ArgumentError, "head must be an integer from 1"),
        ((8, (1, 1)), ArgumentError, "(head, arc, values)"),
    )
        failure = refusal(generator_of(_ -> [arc]))
        @test failure isa Type && occursin(words, failure.msg)
    end
    @test occursin("vertex 10 is out of range", refusal(generator_of(stair_arcs; vertex_count=9)).msg)
    @test refusal(generator_of(stair_arcs; bound=(_, _) -> (1, 2, 3))) isa DimensionMismatch
    @test refusal(STAIRS; targets=[8]) isa ArgumentError
    @test refusal(STAIRS; round_trip=true) isa ArgumentError
    @test refusal(STAIRS; best=:cents) isa ArgumentError
    @test_throws ArgumentError explore(STAIRS, 0)
    @test_throws ArgumentError GraphGenerator(stair_arcs, 0)
    @test_throws ArgumentError GraphGenerator(stair_arcs, :seconds)
    @test_throws ArgumentError GraphGenerator(3, 2)
    @test_throws ArgumentError generator_of(stair_arcs; vertex_count=0)
end
