! Text between Fortran and C.
module baroflow_text
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: c_text, fortran_text

  interface
    pure integer(c_size_t) function strlen(text) bind(c)
      import
      implicit none
      type(c_ptr), value, intent(in) :: text
    end function
  end interface

contains

  ! These results have a computed length, because gfortran keeps a deferred one in a static
  ! variable, which threads would share.
  pure function c_text(text)
    character(*), intent(in) :: text
    character(len_trim(text) + 1, c_char) :: c_text
    c_text(:len(c_text) - 1) = text
    c_text(len(c_text):) = c_null_char
  end function

  pure integer function text_length(text)
    type(c_ptr), intent(in) :: text
    text_length = 0
    if (c_associated(text)) text_length = int(strlen(text))
  end function

  ! A null pointer reads as empty text.
  function fortran_text(text)
    type(c_ptr), intent(in) :: text
    character(text_length(text)) :: fortran_text
    character(kind=c_char), pointer :: letters(:)
    integer :: i
    if (len(fortran_text) == 0) return
    call c_f_pointer(text, letters, [len(fortran_text)])
    do i = 1, len(fortran_text)
      fortran_text(i:i) = letters(i)
    end do
  end function
end module
