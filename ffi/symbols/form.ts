import {
  address,
  array,
  bool,
  callback,
  chtype,
  FIELD,
  FIELDTYPE,
  FORM,
  int,
  opaque,
  SCREEN,
  string,
  varargs,
  wchar_t,
  WINDOW,
} from "./c_types.ts";

/** Every function of libformw. */
export const FORM_FUNCTIONS = {
  // cursor(3form)
  pos_form_cursor: [[FORM], int],
  // data(3form)
  data_ahead: [[FORM], bool],
  data_behind: [[FORM], bool],
  // driver(3form)
  form_driver: [[FORM, int], int],
  form_driver_w: [[FORM, int, wchar_t], int],
  // field(3form)
  field_count: [[FORM], int],
  form_fields: [[FORM], address],
  move_field: [[FIELD, int, int], int],
  set_form_fields: [[FORM, array], int],
  // field_attributes(3form)
  field_back: [[FIELD], chtype],
  field_fore: [[FIELD], chtype],
  field_pad: [[FIELD], int],
  set_field_back: [[FIELD, chtype], int],
  set_field_fore: [[FIELD, chtype], int],
  set_field_pad: [[FIELD, int], int],
  // field_buffer(3form)
  field_buffer: [[FIELD, int], address],
  field_status: [[FIELD], bool],
  set_field_buffer: [[FIELD, int, string], int],
  set_field_status: [[FIELD, bool], int],
  set_max_field: [[FIELD, int], int],
  // field_info(3form)
  dynamic_field_info: [[FIELD, array, array, array], int],
  field_info: [[FIELD, array, array, array, array, array, array], int],
  // field_just(3form)
  field_just: [[FIELD], int],
  set_field_just: [[FIELD, int], int],
  // field_new(3form)
  dup_field: [[FIELD, int, int], FIELD],
  free_field: [[FIELD], int],
  link_field: [[FIELD, int, int], FIELD],
  new_field: [[int, int, int, int, int, int], FIELD],
  // field_opts(3form)
  field_opts: [[FIELD], int],
  field_opts_off: [[FIELD, int], int],
  field_opts_on: [[FIELD, int], int],
  set_field_opts: [[FIELD, int], int],
  // field_userptr(3form)
  field_userptr: [[FIELD], opaque],
  set_field_userptr: [[FIELD, opaque], int],
  // field_validation(3form)
  field_arg: [[FIELD], opaque],
  field_type: [[FIELD], FIELDTYPE],
  set_field_type: [[FIELD, FIELDTYPE, varargs], int],
  // fieldtype(3form)
  free_fieldtype: [[FIELDTYPE], int],
  link_fieldtype: [[FIELDTYPE, FIELDTYPE], FIELDTYPE],
  new_fieldtype: [[callback, callback], FIELDTYPE],
  set_fieldtype_arg: [[FIELDTYPE, callback, callback, callback], int],
  set_fieldtype_choice: [[FIELDTYPE, callback, callback], int],
  // hook(3form)
  field_init: [[FORM], callback],
  field_term: [[FORM], callback],
  form_init: [[FORM], callback],
  form_term: [[FORM], callback],
  set_field_init: [[FORM, callback], int],
  set_field_term: [[FORM, callback], int],
  set_form_init: [[FORM, callback], int],
  set_form_term: [[FORM, callback], int],
  // new(3form)
  free_form: [[FORM], int],
  new_form: [[array], FORM],
  // new_page(3form)
  new_page: [[FIELD], bool],
  set_new_page: [[FIELD, bool], int],
  // opts(3form)
  form_opts: [[FORM], int],
  form_opts_off: [[FORM, int], int],
  form_opts_on: [[FORM, int], int],
  set_form_opts: [[FORM, int], int],
  // page(3form)
  current_field: [[FORM], FIELD],
  field_index: [[FIELD], int],
  form_page: [[FORM], int],
  set_current_field: [[FORM, FIELD], int],
  set_form_page: [[FORM, int], int],
  unfocus_current_field: [[FORM], int],
  // post(3form)
  post_form: [[FORM], int],
  unpost_form: [[FORM], int],
  // requestname(3form)
  form_request_by_name: [[string], int],
  form_request_name: [[int], address],
  // sp_funcs(3ncurses)
  new_form_sp: [[SCREEN, array], FORM],
  // userptr(3form)
  form_userptr: [[FORM], opaque],
  set_form_userptr: [[FORM, opaque], int],
  // win(3form)
  form_sub: [[FORM], WINDOW],
  form_win: [[FORM], WINDOW],
  scale_form: [[FORM, array, array], int],
  set_form_sub: [[FORM, WINDOW], int],
  set_form_win: [[FORM, WINDOW], int],
} as const;
