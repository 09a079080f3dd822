@testset "the best path within limits" begin
    instance = Instance(TRIANGLE, :minutes => MINUTES, :fare => last.(COSTS))
    @test routes(solve(instance, 1; target=3, best=:minutes)) == [[1, 2]]
    for limits in Any[:fare=>1, [2 => 1.5], Dict("fare" => 1), (fare=1,)]
        limited = solve(instance, 1; target=3, best=1, max=limits)
        @test (routes(limited), limited.guarantee) == ([[3]], :best)
    end
    impossible = solve(instance, 1; target=3, best=:minutes, max=(fare=1, minutes=8))
    @test (routes(impossible), impossible.outcome) == ([], :complete)
    @test routes(solve(instance, 1; target=3, max_arcs=1)) == [[3]]
end

# Each round of 2 → 3 → 2 gains 4, and so does each of 2 → 3 → 4 → 2.
const LOOPS = PathGraph(5, [1, 2, 3, 3, 4, 2, 4], [2, 3, 2, 4, 2, 5, 5])
const PRICING = Instance(LOOPS, :cost => [1, -2, -2, -1, -1, 1, 1], :load => fill(1, 7))

@testset "rules" begin
    best(; options...) = only(front(solve(PRICING, 1; target=5, best=:cost, max=:load => 6, options...)))
    @test best().vertices == [1, 2, 3, 2, 3, 2, 5]
    @test best(rule=:no_u_turn).vertices == [1, 2, 3, 4, 2, 5]
    @test best(rule=:elementary).vertices == [1, 2, 3, 4, 5]
    @test best(rule=NgRoute(fill(1:5, 5))).vertices == [1, 2, 3, 4, 5]
    @test best(rule=NgRoute([[1], [2], [2, 3], [4], [5]])).vertices == [1, 2, 3, 4, 2, 5]
    neighbours = nearest_neighbours(Instance(PathGraph(3, [1, 1, 2, 3], [2, 3, 3, 1]), [5, 2, 1, 2]), 1, 1)
    @test length(neighbours) == 3 && setdiff(neighbours[1], 1) == [3]
end

@testset "pricing" begin
    price(instance; options...) = solve(instance, 1; target=5, best=:cost, rule=:elementary, options...)
    @test [path[:cost] for path in front(price(PRICING; count=5, below=0))] == [-1]
    @test [path[:cost] for path in front(price(PRICING; count=5))] == [-1, 2]
    none = price(without_arcs(PRICING, [4]); below=0)
    @test (routes(none), none.outcome) == ([], :complete)
    capped = solve(ladder_instance(6), 1; labels_per_vertex=2)
    @test (capped.outcome, capped.guarantee) == (:heuristic, :feasible)
end

@testset "ties are counted, and listed lazily" begin
    result = solve(Instance(ladder(70), fill(1, 140)), 1; target=71, path_set=:maximal)
    path = only(front(result))
    @test path_count(path) == path_count(result) == big(2)^70
    some = collect(Iterators.take(tied_paths(path), 10))
    @test allunique(some) && length(some) == 10 && all(arcs -> cld.(arcs, 2) == 1:70, some)
    tied = solve(ladder(2), pair_space(fill((1, 1), 4)), 1; path_set=:maximal)
    @test sort(collect(tied_paths(only(front(tied, 3))))) == [[1, 3], [1, 4], [2, 3], [2, 4]]
end

@testset "an infinite answer names its cycle" begin
    result = solve(Instance(PathGraph(3, [1, 2, 3], [2, 3, 2]), [1, -2, 1]), 1)
    @test (result.outcome, sort(result.cycle)) == (:infinite, [2, 3])
    @test occursin("criterion 1", result.reason)
end

const HUGE = ladder_instance(50)

@testset "limits, progress and cancellation" begin
    stopped = solve(HUGE, 1; max_labels=1e3)
    @test (stopped.outcome, stopped.guarantee) == (:label_limit, :feasible)
    @test !isempty(stopped.reason) && stopped.stats.labels > 0
    @test solve(HUGE, 1; time_limit=0.01).outcome == :time_limit
    @test solve(HUGE, 1; max_memory=1 << 20).outcome == :memory_limit
    seen = []
    @test solve(HUGE, 1; progress=stats -> length(push!(seen, stats)) < 2).outcome == :cancelled
    @test length(seen) == 2 && seen[1].seconds < seen[2].seconds
    @test solve(TRIP, 1; progress=Untyped(stats -> nothing), target=nothing).outcome == :complete
    token = CancelToken()
    @test !is_cancelled(token)
    @test solve(HUGE, 1; token=token, progress=Untyped(_ -> cancel!(token))).outcome == :cancelled
    @test is_cancelled(token)
    @test solve(TRIP, 1; token=reset!(token)).outcome == :complete
end

const BATCHES = ["criteria" => Instance(TRIANGLE, first.(COSTS), last.(COSTS)), "a space" => Instance(TRIANGLE, pair_space())]

@testset "a batch with $name" for (name, instance) in BATCHES
    results = solve_batch(instance, Any[1, 1=>2, (2, 3)]; threads=2)
    @test [(result.source, result.target) for result in results] == [(1, nothing), (1, 2), (2, 3)]
    @test (routes(results[1], 3), routes(results[2]), routes(results[3])) == ([[1, 2], [3]], [[1]], [[2]])
    @test map(routes, solve_batch(instance, 2:3; target=3)) == [[[2]], [Int[]]]
    @test isempty(solve_batch(instance, Int[]))
    indices = Int[]
    solve_each((index, _) -> length(push!(indices, index)) < 2, instance, 1:3)
    @test indices == [1, 2]
    cancelled = solve_batch(instance, 1:3; token=cancel!(CancelToken()))
    @test [result.outcome for result in cancelled] == fill(:cancelled, 3)
end

@testset "a query of a batch fails" begin
    failures, indices = Any[], Int[]
    on_error(index, failure) = push!(failures, index => failure)
    solve_each((index, _) -> push!(indices, index), TRIP, Any[1=>3, 1, 2=>3]; best=:minutes, on_error=on_error)
    @test indices == [1, 3] && only(failures).first == 2
    @test has_cause(only(failures).second, ArgumentError, "best needs a target")
    @refuses ArgumentError "query 2: best needs a target" solve_batch(TRIP, Any[1=>3, 1]; best=:minutes)
end

@testset "a prepared query takes shortcuts unless that is forbidden" begin
    chain = Instance(PathGraph(501, 1:500, 2:501), fill(1, 500), fill(2, 500))
    @test prepare(chain; preprocess=false).core_vertices == 501
    @test prepare(chain; time_limit=0).outcome == :time_limit
    @test thrown(() -> prepare(chain; progress=_ -> throw(42), threads=2)) === 42
    done = prepare(chain)
    @test done.outcome == :complete && done.core_vertices < 100 && done.stats.seconds > 0
    quick, plain = solve(chain, 1; target=501), solve(chain, 1; target=501, preprocess=false)
    @test quick.stats.labels < 100 < 500 <= plain.stats.labels
    @test routes(quick) == routes(plain) == [1:500]
    @test prepare(with_space(chain, untyped_space((0, 0), (_...) -> error("called")))).outcome == :complete
    @refuses ArgumentError "preprocess must be true or false" solve(TRIP, 1; preprocess=0)
end
