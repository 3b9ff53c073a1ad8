mktempdir() do folder
    path = joinpath(folder, "wävë.cfg")
    write(path, WAVE)
    state = State(path, "domain.cells" => 4)
    @test state[:x] == state["x"] == [0.125, 0.375, 0.625, 0.875]
    @test occursin("\"roe\"", describe(state))
    @test State(parse(Config, describe(state)))[:density] == state[:density]

    save(advance!(state, 0.5), joinpath(folder, "saved"))
    @test load(loaded -> loaded[:density], joinpath(folder, "saved")) == state[:density]
    @test fails(() -> load(path), C.BARO_ERROR_IO)
end

state = wave()
@test :pressure in keys(state) && haskey(state, "density") && !haskey(state, :stress)
@test :mass in scalar_names(state)
state[:density] = 1.01 .* state[:density]
@test scalar(state, :mass) ≈ 1.01
state[:density] = view(1:16, 2:2:16)
@test state[:density] == 2:2:16
@test field!(zeros(8), state, :density) == 2:2:16
table = zeros(2, 8)
field!(view(table, 2, :), state, :density)
@test table == [zeros(8)'; (2:2:16)']
@test sample(state, :density, 0.25) ≈ 5
@test sample(state, :density, [0.25, 0.5]) ≈ [5, 9]
@test scalar(set_scalar!(state, :threads, 3), :threads) == 3

@test fails(() -> state[:densty], C.BARO_ERROR_ARGUMENT, "densty")
@test fails(() -> state[:density] = ones(7), C.BARO_ERROR_ARGUMENT)
@test fails(() -> state[:density] .= 1, C.BARO_ERROR_ARGUMENT, "copy")
@test fails(() -> field!(zeros(9), state, :density), C.BARO_ERROR_ARGUMENT)
@test fails(() -> wave("domain.cells" => -1), C.BARO_ERROR_CONFIG, "domain.cells")
@test state[:density] == 2:2:16

@test repr(state) == "State(8 cells, time 0.0)"
boiling = step!(wave("fluid.vapour_pressure" => 9))
@test length(warnings(boiling)) == 1 && isempty(warnings(state))
@test occursin(r"after 1 step\n.*density.*mass.*vapour"s, repr("text/plain", boiling))
@test sprint(showerror, BaroflowError(C.BARO_ERROR_IO, "Lost.")) ==
      "BaroflowError: Lost. (BARO_ERROR_IO)"
