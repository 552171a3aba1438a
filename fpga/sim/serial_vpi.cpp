// Gives Icarus Verilog the serial bridge. Call $serial_clock(CLOCK_HZ, BAUD, tx) once for each
// clock of the board; it returns the level of the board's input pin.
#include <vpi_user.h>

#include "serial_bridge.h"

static int value_of(vpiHandle argument) {
  s_vpi_value value = {vpiIntVal, {}};
  vpi_get_value(argument, &value);
  return value.value.integer;
}

static PLI_INT32 serial_clock(PLI_BYTE8*) {
  static vpiHandle call = vpi_handle(vpiSysTfCall, nullptr);
  static vpiHandle arguments = vpi_iterate(vpiArgument, call);
  static int clock_hz = value_of(vpi_scan(arguments));
  static int baud = value_of(vpi_scan(arguments));
  static vpiHandle tx = vpi_scan(arguments);
  static SerialBridge bridge(clock_hz, baud, 0);

  s_vpi_value level = {vpiIntVal, {}};
  level.value.integer = bridge.clock(value_of(tx));
  vpi_put_value(call, &level, nullptr, vpiNoDelay);
  return 0;
}

static void register_serial_clock() {
  s_vpi_systf_data function = {};
  function.type = vpiSysFunc;
  function.sysfunctype = vpiIntFunc;
  function.tfname = "$serial_clock";
  function.calltf = serial_clock;
  vpi_register_systf(&function);
}

void (*vlog_startup_routines[])() = {register_serial_clock, nullptr};
