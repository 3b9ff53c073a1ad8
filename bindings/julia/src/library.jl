using Libdl: RTLD_LAZY, RTLD_LOCAL, dlopen, dlsym

const SONAME = "libbaroflow.so.$(C.BARO_VERSION_MAJOR)"
const OLDEST_LIBRARY = VersionNumber(C.BARO_VERSION_MAJOR, C.BARO_VERSION_MINOR)

const HOW_TO_INSTALL = """
    Build and install it from Baroflow's source:
        cmake -S . -B build -DBUILD_TESTING=OFF && cmake --build build
        sudo cmake --install build && sudo ldconfig
    For a copy that lies elsewhere, set ENV["BAROFLOW_LIBRARY"] to its path before `using Baroflow`.
    """

function library_path()::String
    path = get(ENV, "BAROFLOW_LIBRARY", "")
    isempty(path) ? SONAME : isdir(path) ? joinpath(path, SONAME) : path
end

function open_library()::Nothing
    path = library_path()
    unusable(why::String)::Union{} =
        error("Baroflow can't use the library $path: $why\n$HOW_TO_INSTALL")
    library = try
        # Julia's default, RTLD_DEEPBIND, would give the library GCC's unwinder where the C++ runtime
        # may already have Julia's. The first C++ exception would then abort.
        dlopen(path, RTLD_LAZY | RTLD_LOCAL)
    catch failure
        failure isa ErrorException ? unusable(failure.msg) : rethrow()
    end
    function locate(name::Symbol)::Ptr{Cvoid}
        address = dlsym(library, name; throw_error=false)
        C.addresses[name][] = address === nothing ? unusable("it has no $name") : address
    end

    locate(:baro_version)
    if version().major != OLDEST_LIBRARY.major || version() < OLDEST_LIBRARY
        unusable("its version is $(version()), and this package needs $OLDEST_LIBRARY or a " *
                 "later $(OLDEST_LIBRARY.major).x")
    end
    foreach(locate, keys(C.addresses))
end

"The version of the loaded library."
version()::VersionNumber = VersionNumber(unsafe_string(C.baro_version()))

"The instruction set that the library chose, such as `\"AVX2\"`."
simd_target()::String = unsafe_string(C.baro_simd_target())

"The name of a status code, such as `\"BARO_ERROR_CONFIG\"`."
status_name(status::Integer)::String = unsafe_string(C.baro_status_name(status))
