# As bits.c, through the package Baroflow.
using Baroflow

function print_bits(name::Symbol, values::Vector{Float64})::Nothing
    println(name)
    for value in values
        println(uppercase(string(reinterpret(UInt64, value); base=16, pad=16)))
    end
end

for path in ARGS
    State(path, "domain.cells" => 64) do state
        step!(state, 0.001)
        advance!(state, 2.5)
        foreach(name -> print_bits(name, state[name]), field_names(state))
        foreach(name -> print_bits(name, [scalar(state, name)]), scalar_names(state))
        print_bits(:sample, [sample(state, :pressure, 0.3)])
    end
end
