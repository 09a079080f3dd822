include(joinpath(PACKAGE, "gen", "generate.jl"))

const HEADER = read(Generate.HEADER, String)
raw_names(pattern) = filter(name -> occursin(pattern, string(name)), names(Raw; all=true))

@testset "src/raw/$name is up to date: if not, run bindings/julia/gen/generate.jl" for (name, text) in Generate.files(HEADER)
    is_current = read(joinpath(Generate.RAW, name), String) == text
    @test is_current
end

@testset "every name of the header is in the raw layer" begin
    declared = Set(Symbol(found.match) for found in eachmatch(r"(?<=#define )POSP_\w+(?= )|\bposp_\w+(?=\()", HEADER))
    @test length(declared) > 200
    @test setdiff(declared, names(Raw; all=true)) == Set()
end

@testset "a C compiler agrees on constants and layouts" begin
    claims = ["$name == $(Int64(getfield(Raw, name)))" for name in raw_names(r"^POSP_")]
    for name in raw_names(r"^posp_")
        T = getfield(Raw, name)
        T isa DataType && isstructtype(T) || continue
        push!(claims, "sizeof($name) == $(sizeof(T))")
        for (index, field) in enumerate(fieldnames(T))
            push!(claims, "offsetof($name, $field) == $(fieldoffset(T, index))")
            push!(claims, "sizeof((($name *)0)->$field) == $(sizeof(fieldtype(T, index)))")
        end
    end
    @test "sizeof(posp_stats) == 32" in claims
    program = join("_Static_assert($claim, \"$claim\");\n" for claim in claims)
    compiler = `$(get(ENV, "CC", "cc")) -std=c11 -fsyntax-only -include $(Generate.HEADER) -x c -`
    @test success(pipeline(compiler; stdin=IOBuffer(program), stderr=stderr))
end

# What these do is offered through other functions: in bulk, in exact digits, or from Julia's own copy of the data.
const SUPERSEDED = Symbol.("posp_", split("""
    status_name instance_find_criterion options_clone options_clear_sources options_clear_targets
    options_clear_target solve_batch result_count result_weight result_value result_ids result_arcs result_vertices
    result_is_proved result_path_count result_front_path_count audit_find
    """))

@testset "the idiomatic layer offers the whole interface" begin
    source = join(read(path, String) for path in readdir(joinpath(PACKAGE, "src"); join=true) if isfile(path))
    used = Set(Symbol(found[1]) for found in eachmatch(r"Raw\.(posp_\w+)", source))
    unused = filter(name -> !(name in used) && !endswith(string(name), "_free"), Raw.NAMES)
    @test symdiff(unused, SUPERSEDED) == []
end
