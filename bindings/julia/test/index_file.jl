const FOLDER = mktempdir()
const INDEX = joinpath(FOLDER, "Straßen.posp")

reopened(instance) = (save_index(INDEX, instance); open_index(INDEX))

@testset "an opened index has the graph, the criteria and the turns, with ids from 1" begin
    opened = reopened(with_turns(TRIP, [Turn(1, 2; values=:minutes => 1)]))
    GC.gc()
    graph = opened.graph
    @test (graph.vertex_count, graph.arc_count, graph.tails, graph.heads) == (3, 3, [1, 2, 1], [2, 3, 3])
    @test (opened.names, opened.kinds) == ([:minutes, :zones], [:sum, :set])
    @test weights(solve(opened, 1; target=3)) == [(8, Set([1, 2])), (9, Set([1]))]
    @test routes(solve(Instance(graph, MINUTES), 1; target=3)) == [[1, 2]]
    @test reopened(Instance(PathGraph(0, [], []), Int[])).graph.tails == []
end

@testset "the contraction is saved" begin
    chain = Instance(PathGraph(501, 1:500, 2:501), fill(1, 500), fill(2, 500))
    prepare(chain)
    result = solve(reopened(with_metadata(chain, "a chain")), 1; target=501)
    @test result.stats.labels < 100
    @test (routes(result), weights(result)) == ([1:500], [(500, 1000)])
end

@testset "a space is not saved, and can be added" begin
    opened = reopened(Instance(TRIANGLE, MINUTES, pair_space()))
    @test opened.space === nothing && routes(solve(opened, 1; target=3)) == [[1, 2]]
    @test weights(solve(with_space(opened, pair_space()), 1; target=3)) == [(7, 2), (9, 0)]
end

@testset "metadata" begin
    @test index_metadata(TRIP) == index_metadata(reopened(TRIP)) == []
    @test index_metadata(reopened(with_metadata(TRIP, 0x00:0xff))) == 0x00:0xff
    @test String(index_metadata(reopened(with_metadata(TRIP, "Größe\0")))) == "Größe\0"
    @test with_metadata(Instance(TRIANGLE, pair_space()), "").space isa Space
end

@testset "bad files" begin
    @refuses Base.IOError "absent.posp" open_index(joinpath(FOLDER, "absent.posp"))
    @refuses Base.IOError "absent" save_index(joinpath(FOLDER, "absent", "trip.posp"), TRIP)
    @refuses ArgumentError "NUL" open_index("trip\0.posp")
    save_index(INDEX, TRIP)
    whole = read(INDEX)
    for bytes in (codeunits("from,to,minutes\n1,2,3\n"), whole[1:end-5], [whole[1:end-1]; ~whole[end]])
        write(INDEX, bytes)
        @refuses ArgumentError "Straßen.posp" open_index(INDEX)
    end
end
