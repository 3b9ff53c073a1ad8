! Baroflow for modern Fortran. Calls that can fail take optional `stat` and `errmsg`, as `allocate`
! does: without `stat`, a failure prints its message and is an `error stop`.
module baroflow
  use, intrinsic :: iso_c_binding, only: c_double, c_int, c_int64_t, c_ptr
  use baroflow_c, c_last_error => baro_last_error, c_riemann => baro_riemann, &
    c_simd_target => baro_simd_target, c_status_name => baro_status_name, &
    c_version => baro_version, c_advance_many => baro_advance_many
  use baroflow_configs
  use baroflow_errors
  use baroflow_states
  use baroflow_text
  implicit none
  private
  public :: baro_config, baro_state, baro_advance_many, baro_riemann
  public :: baro_version, baro_simd_target, baro_status_name, baro_last_error
  public :: BARO_VERSION_MAJOR, BARO_VERSION_MINOR, BARO_VERSION_PATCH
  public :: BARO_OK, BARO_ERROR_ARGUMENT, BARO_ERROR_CONFIG, BARO_ERROR_IO, BARO_ERROR_UNSTABLE
  public :: BARO_ERROR_UNSUPPORTED, BARO_ERROR_MEMORY, BARO_ERROR_INTERNAL

  ! Generic, because gfortran mistakes a procedure for the C function of the same name.
  interface baro_version
    module procedure version
  end interface
  interface baro_simd_target
    module procedure simd_target
  end interface
  interface baro_status_name
    module procedure status_name
  end interface
  interface baro_last_error
    module procedure last_error
  end interface
  interface baro_advance_many
    module procedure advance_many
  end interface
  interface baro_riemann
    module procedure riemann
  end interface

contains

  function version() result(text)
    character(:), allocatable :: text
    text = fortran_text(c_version())
  end function

  function simd_target() result(text)
    character(:), allocatable :: text
    text = fortran_text(c_simd_target())
  end function

  function status_name(status) result(text)
    integer, intent(in) :: status
    character(:), allocatable :: text
    text = fortran_text(c_status_name(int(status, c_int)))
  end function

  ! The whole of this thread's latest message from the C library, however short `errmsg` was.
  function last_error() result(text)
    character(:), allocatable :: text
    text = fortran_text(c_last_error())
  end function

  subroutine riemann(config, left_density, left_velocity, right_density, right_velocity, &
                     speeds, density, velocity, stat, errmsg)
    class(baro_config), intent(in) :: config
    real(c_double), intent(in) :: left_density, left_velocity, right_density, right_velocity
    real(c_double), intent(in), contiguous :: speeds(:)
    real(c_double), intent(inout), contiguous :: density(:), velocity(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: settings
    if (size(density) /= size(speeds) .or. size(velocity) /= size(speeds)) then
      call refuse(BARO_ERROR_ARGUMENT, "speeds, density and velocity differ in size", stat, errmsg)
    else if (may_read_config(config, settings, stat, errmsg)) then
      call report(c_riemann(settings, left_density, left_velocity, right_density, right_velocity, &
                            speeds, density, velocity, size(speeds, kind=c_int64_t)), stat, errmsg)
    end if
  end subroutine
end module
