# A Julia host. It breaks a dam on finer and finer meshes, with each order of Roe's scheme, and
# measures the L1 error of the depth against the exact solution.
using Baroflow

const DAM = parse(Config, """
    domain   = { start = -5; end = 5; };
    fluid    = { law = "polytropic"; kappa = 0.5; gamma = 2; };
    initial  = { density = "x < 0 ? 3 : 1"; };
    boundary = { left = { type = "open"; }; right = { type = "open"; }; };
    scheme   = { name = "roe"; };
    """)

function depth_error(order::Int, cells::Int, time::Float64=2.0)::Float64
    State(DAM, "scheme.order" => order, "domain.cells" => cells) do state
        advance!(state, time)
        exact = riemann(DAM, (3, 0), (1, 0), state[:x] / time)
        sum(abs, state[:density] - exact.density) * 10 / cells
    end
end

println("cells   order 1   order 2   order 5")
for cells in (100, 200, 400, 800)
    errors = (round(depth_error(order, cells); digits=5) for order in (1, 2, 5))
    println(lpad(cells, 5), (lpad(value, 10) for value in errors)...)
end
