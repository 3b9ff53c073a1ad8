config = Config("parameters.a" => 3, "parameters.b" => 1 // 4, "domain.end" => "a + b")
@test config["domain.end"] === 3.25
@test config["domain.end", String] == "a + b"
config["scheme.name"] = :kinetic
@test config["scheme.name"] == "kinetic"
config["domain.edges"] = 0:2:6
@test config["domain.edges"] == [0, 2, 4, 6]
@test config["parameters.a", Vector{Float64}] == [3]
config["parameters.large"] = big(2)^70
@test config["parameters.large"] == 2.0^70

config[:fluid] = (kappa=0.5, gamma=2)
@test fails(() -> config[:fluid] = (kappa=9, gamma=NaN), C.BARO_ERROR_ARGUMENT, "gamma")
@test fails(() -> config["fluid.kappa"] = nothing, C.BARO_ERROR_ARGUMENT, "Nothing")
@test config["fluid.kappa"] == 0.5
@test_throws ArgumentError config["fluid.law"] = "cut\0short"

changed = Config(config, "fluid.kappa" => 7)
delete!(changed, "domain")
@test (changed["fluid.kappa"], config["fluid.kappa"], config["domain.end"]) == (7, 0.5, 3.25)
@test fails(() -> changed["domain.end"], C.BARO_ERROR_ARGUMENT, "domain.end")
@test fails(() -> Config("no such file.cfg"), C.BARO_ERROR_IO, "no such file.cfg")
@test fails(() -> read_string!(config, "domain = {"), C.BARO_ERROR_CONFIG)

dam = riemann(config, (3, 0), (1, 0), -9:9:9)
@test dam.density ≈ [3, 1.848576603097, 1] atol = 1e-11
@test dam.velocity ≈ [0, 0.744854216980, 0] atol = 1e-11
