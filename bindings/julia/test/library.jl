@test Baroflow.version().major == C.BARO_VERSION_MAJOR
@test !isempty(Baroflow.simd_target())
@test all(name -> haskey(Docs.meta(Baroflow), Docs.Binding(Baroflow, name)), names(Baroflow))

"The complaint about loading `path`. The proper library is then loaded again."
function complaint(path::String)::String
    try
        withenv(Baroflow.open_library, "BAROFLOW_LIBRARY" => path)
        ""
    catch failure
        failure.msg
    finally
        Baroflow.open_library()
    end
end

mktempdir() do folder
    @test occursin(r"libbaroflow\.so\.1.*cmake --install.*BAROFLOW_LIBRARY"s, complaint(folder))
    for (version, words) in ("0.9.0" => "is 0.9.0", "2.0.0" => "is 2.0.0", "1.7.0" => "has no baro_")
        source, library = joinpath(folder, "stub.c"), joinpath(folder, "$version.so")
        write(source, "const char *baro_version(void) { return \"$version\"; }")
        run(`cc -shared -fPIC -o $library $source`)
        @test occursin(words, complaint(library))
    end
end
@test scalar(wave(), :mass) ≈ 1
