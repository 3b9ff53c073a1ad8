! Hands a status to the caller as `allocate` does, through optional `stat` and `errmsg`.
module baroflow_errors
  use, intrinsic :: iso_c_binding
  use baroflow_c, only: BARO_OK, BARO_ERROR_MEMORY, baro_last_error, baro_status_name
  use baroflow_text, only: fortran_text
  implicit none
  private
  public :: report, succeeded, refuse, has_memory, not_a_number

  ! What a function of a failed call returns.
  real(c_double), parameter :: not_a_number = transfer(9221120237041090560_c_int64_t, 0.0_c_double)

  interface
    integer(c_intptr_t) function write_bytes(descriptor, bytes, count) bind(c, name="write")
      import
      implicit none
      integer(c_int), value :: descriptor
      character(kind=c_char), intent(in) :: bytes(*)
      integer(c_size_t), value :: count
    end function
  end interface

contains

  ! Passes on the result of a C call.
  subroutine report(status, stat, errmsg)
    integer(c_int), intent(in) :: status
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (status /= BARO_OK) then
      call refuse(int(status), fortran_text(baro_last_error()), stat, errmsg)
    else if (present(stat)) then
      stat = BARO_OK
    end if
  end subroutine

  logical function succeeded(status, stat, errmsg)
    integer(c_int), intent(in) :: status
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call report(status, stat, errmsg)
    succeeded = status == BARO_OK
  end function

  ! Passes on the `stat` of an `allocate`.
  logical function has_memory(allocation_stat, stat, errmsg)
    integer, intent(in) :: allocation_stat
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    has_memory = allocation_stat == 0
    if (.not. has_memory) call refuse(BARO_ERROR_MEMORY, "there is not enough memory", stat, errmsg)
  end function

  subroutine refuse(status, message, stat, errmsg)
    integer, intent(in) :: status
    character(*), intent(in) :: message
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (present(errmsg)) errmsg = message
    if (present(stat)) then
      stat = status
    else
      call stop_with(fortran_text(baro_status_name(int(status, c_int))) // ": " // message)
    end if
  end subroutine

  ! Fortran 2008 stops with a constant only. The message goes around Fortran's own output, which
  ! would deadlock if the failed call stood in a `write` to the error unit.
  subroutine stop_with(message)
    character(*), intent(in) :: message
    integer(c_int), parameter :: standard_error = 2
    integer(c_intptr_t) :: written
    written = write_bytes(standard_error, message // c_new_line, len(message, c_size_t) + 1)
    error stop "a call to Baroflow failed, and had no stat argument"
  end subroutine
end module
