"The message with each mention as `<role text>`."
function marked(failure)
    text = failure.msg
    for mention in reverse(mentions(failure))
        spelled = text[mention.span]
        @test mention.id == (mention.role in (:option, :argument) ? 0 : parse(Int, spelled))
        text = "$(text[1:prevind(text, first(mention.span))])<$(mention.role) $spelled>$(text[last(mention.span)+1:end])"
    end
    return text
end

@testset "ids count from 1, even where that takes another digit, and a name is no id" begin
    chain = PathGraph(11, 1:10, 2:11)
    failure = thrown(() -> solve(Instance(chain, "Größe\" arc 3" => [zeros(Int, 8); typemax(Int) - 9; 100]), 1))
    GC.gc()
    @test failure isa OverflowError && failure.msg isa String
    @test marked(failure) == "criterion <criterion 1> (\"Größe\\\" arc 3\"): the sum overflows along arc <arc 10>"
end

@testset "a length is not renumbered, and decides the type" begin
    failure = thrown(() -> solve(TRIP, 1; rule=NgRoute([[1]])))
    @test failure isa DimensionMismatch
    @test marked(failure) == "ng-routes have <length 1> neighbourhoods, but need <needed_length 3>: one for each vertex"
    name = "it has 1, but needs 2: "
    @test thrown(() -> Instance(TRIANGLE, name => MINUTES, name => MINUTES)) isa ArgumentError
end

@testset "a batch names its query" begin
    failure = thrown(() -> solve_batch(TRIP, [1 => 3, 1]; best=:minutes, threads=2))
    @test marked(failure) == "query <query 2>: <option best> needs a <option target>"
end

@testset "reasons, advice and audits count from 1" begin
    cycle = Instance(PathGraph(2, [1, 2], [2, 1]), "arc 5" => [1, -2])
    @test occursin("criterion 1 (\"arc 5\") falls", solve(cycle, 1).reason)
    @test occursin("improve criterion 1 (\"arc 5\")", explain(cycle, 1).text)
    @test occursin("improve criterion <criterion 1> (", marked(thrown(() -> solve(cycle, 1; algorithm=:mda))))
    @test occursin("arcs [1, 2]", audit(cycle, 1; max_audit_states=20).text)
end

@testset "other exceptions have none, and dead ones leave none behind" begin
    failure = thrown(() -> solve(TRIP, 1; count=2))
    @test length(mentions(failure)) == 2
    @test mentions(ArgumentError(String(collect(codeunits(failure.msg))))) == mentions(DivideError()) == []
    for _ in 1:10
        foreach(_ -> thrown(() -> solve(TRIP, 1; count=2)), 1:200)
        GC.gc()
    end
    @test length(PartialOrderPaths.MENTIONS) < 1000
    @test length(mentions(failure)) == 2
end
