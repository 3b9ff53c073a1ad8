! As bits.c, through the module baroflow.
program bits
  use, intrinsic :: iso_fortran_env, only: dp => real64, int64
  use baroflow
  implicit none
  character(4096) :: path
  integer :: argument

  do argument = 1, command_argument_count()
    call get_command_argument(argument, path)
    call run()
  end do

contains

  subroutine print_bits(name, values)
    character(*), intent(in) :: name
    real(dp), intent(in) :: values(:)
    print "(a / (z16.16))", name, transfer(values, [0_int64])
  end subroutine

  subroutine run()
    type(baro_config) :: config
    type(baro_state) :: state
    integer :: i
    call config%read_file(path)
    call config%set("domain.cells", 64)
    call state%create(config)
    call state%step(0.001_dp)
    call state%advance(2.5_dp)

    i = 1
    do while (state%field_name(i) /= "")
      call print_bits(state%field_name(i), state%field(state%field_name(i)))
      i = i + 1
    end do
    i = 1
    do while (state%scalar_name(i) /= "")
      call print_bits(state%scalar_name(i), [state%scalar(state%scalar_name(i))])
      i = i + 1
    end do
    call print_bits("sample", [state%sample("pressure", 0.3_dp)])
  end subroutine
end program
