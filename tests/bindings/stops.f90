! A failure with no `stat` stops the program, even in the middle of a write to the error unit.
program stops
  use, intrinsic :: iso_fortran_env, only: error_unit
  use baroflow
  use checks
  implicit none
  type(baro_config) :: config
  type(baro_state) :: state
  call config%read_string(wave)
  call state%create(config)
  write (error_unit, *) state%scalar("no_such_scalar")
end program
