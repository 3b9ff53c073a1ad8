state = wave()
twins = deepcopy([state, state])
@test twins[1] === twins[2] !== state
advance!(twins[1], 0.5)
@test scalar(state, :time) == 0

close(state)
close(state)
finalize(state)
GC.gc()
@test !isopen(state) && repr("text/plain", state) == "State(closed)"
for use in (copy, describe, warnings, step!, state -> state[:x], state -> advance!([state], 1))
    @test fails(() -> use(state), C.BARO_ERROR_ARGUMENT, "closed")
end
@test scalar(twins[1], :time) == 0.5
finalize(twins[1])
@test !isopen(twins[1])

config = parse(Config, WAVE)
@test !isopen(State(identity, config, "domain.cells" => 4))
@test !isopen(Config(identity, config))
escaped = Ref{State}()
@test_throws ErrorException State(state -> (escaped[] = state; error("the host's")), config)
@test !isopen(escaped[]) && config["domain.cells"] == 8

survivor = State(config)
close(config)
close(config)
@test fails(() -> State(config), C.BARO_ERROR_ARGUMENT, "closed")
@test scalar(advance!(survivor, 0.5), :mass) ≈ 1
