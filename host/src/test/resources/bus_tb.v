// Holds the Wishbone classic or the AXI4-Lite memory to the scoreboard, under seeded random masks,
// stalls, resets, injected errors and upsets.
`define ARRAY u_dut.u_bus.u_array.memory_q
`define CORE u_dut.u_bus.u_controller

module bus_tb;
  localparam N = `N, K = `K, Lanes = `LANES, Stages = `STAGES, Accesses = 250;

  reg rst = 0;
  reg cut = 0;      // A reset has ended the access.
  reg hurried = 0;  // The master leaves no cycle unused.
  wire irq, fatal;

`include "check.vh"
`include "scoreboard.vh"
`ifdef AXI4L
`include "axi_master.vh"
`else
`include "wishbone_master.vh"
`endif

  reg [K-1:0] got;

  task automatic access(input writes, input [A:0] address, input [K/8-1:0] mask, input [K-1:0] data);
    reg error, due_error;
    reg [K-1:0] value, due_value;
    begin
      if (writes) bus_write(address, mask, data, error);
      else bus_read(address, error, value);
      model(writes, address, mask, data, due_error, due_value);
      check_response(error, value, due_error, due_value);
      got = value;
    end
  endtask

  task idle(input integer cycles);
    tick(cycles);
  endtask

  task get(input integer number);
    read(First + number);
  endtask

  // The word is then the old one or the new one, and the registers are as at first.
  task reset_during_a_write(input integer address, input [K/8-1:0] mask, input [K-1:0] data);
    reg error;
    begin
      inject(0);
      write(address, Whole, ~data);
      inject(1);
      fork
        bus_write(address, mask, data, error);
        begin
          tick(below(Stages + 6));
          rst = 1;
          @(posedge clk) cut = 1;
        end
      join
      #1 {rst, cut} = 0;
      forget_registers;
      errors[address] = 1;
      bus_read(address, error, got);
      check(!error && (got == ~data || got == merged(~data, mask, data)), "a write torn by a reset");
      words[address] = got;
      get(IrqEnable);
      check(got == 0 && !irq && !fatal, "a reset keeps a register");
    end
  endtask

  task disturb(input integer address, input [K/8-1:0] mask, input [K-1:0] data);
    if (scrubbing && below(3) == 0) reset_during_a_write(address, mask, data);
`ifdef AXI4L
    else if (scrubbing) fork
      write(address, mask, data);
      read((address + 1) % Depth);
    join
`endif
  endtask

  integer i, next, corrected, passes;
  reg [N-1:0] kept;
  initial begin
    power_up;
    tick(1);
    write(1, Whole, 0);  // The data lines have never changed.
    read(1);
    read(2);
    read(Depth - 1);

    // Unknown bits are written as 0.
    bus_write(0, Whole, {K{1'bx}}, got[0]);
    bus_write(First + ScrubPace, Whole, {K{1'bx}}, got[0]);
    read(0);

    // With the scrubber off, every register is known.
    stop_scrubbing;
    for (i = 1; i <= Bad; i = i + 1) begin
      upset(i, i);
      write(i, 0, -1);
      write(i, 2, -1);
      read(i);
    end
    repeat (Accesses) begin
      random_access;
      get(below(Registers));
      check_interrupts;
    end
    start_scrubbing;
    repeat (Accesses) random_access;

    // A write at each cycle of a word's correction.
    hurried = 1;
    inject(0);
    for (i = 0; i < 2 * Stages + 8; i = i + 1) begin
      next = (`CORE.u_datapath.scrub_address + 1) % Depth;
      upset(next, 1);
      while (`CORE.u_datapath.scrub_address != next) tick(1);
      tick(i);
      write(next, Whole, i);
      tick(2 * Stages + 8);
      read(next);
    end

    // Back-to-back reads and whole writes leave the scrubber its cycles.
    stop_scrubbing;
    for (i = 0; i < Depth; i = i + 1) write(i, Whole, $random(seed));
    for (i = 2; i < Depth; i = i + 1) upset(i, i == 7 ? Bad : i % 4 ? 0 : 3);
    kept = `ARRAY[7];
    start_scrubbing;
    repeat (2 * Depth) read(0);
    repeat (Depth * (Stages + 2)) write(1, Whole, 5);
    get(CorrectedCount);
    check(got == 4, "each upset is corrected once");
    get(Status);
    check(got == 3 && irq, "the scrubber's events");
    get(UncorrectableAddress);
    check(got == 7 && `ARRAY[7] === kept, "an uncorrectable word is left alone");

    // Partial writes can take them all. Then either the word is corrected, or STATUS says why not.
    stop_scrubbing;
    for (i = 1; i < Depth; i = i + 1) upset(i, 1);
    start_scrubbing;
    repeat (280 / (Stages + 3)) write(0, 1, 0);
    get(CorrectedCount);
    corrected = got;
    get(Status);
    check(got[Starved] == (corrected <= 1), "the scrubber starves unseen");

    // The time in a long reset is no starvation.
    tick(Depth * (3 * Stages + 7));
    for (i = 248; i < 257; i = i + 1) begin
      rst = 1;
      tick(i);
      rst = 0;
      tick(2 * Stages + 8);
      get(Status);
      check(!got[Starved], "starved by a reset");
    end

`ifndef AXI4L
    // A read that is given up, with x on the lines afterwards, at each cycle of the scrubber's.
    for (i = 0; i < Stages + 4; i = i + 1) begin
      tick(i);
      abort_a_read(3);
      tick(2);
    end
`endif

    // A word takes its read and its pause.
    set(ScrubPace, 9);
    get(ScrubPasses);
    passes = got;
    while (got == passes) get(ScrubPasses);
    tick(Depth * (Stages + 2 + 9) - 3 * Stages - 20);
    get(ScrubPasses);
    check(got == passes + 1, "a pass is too quick");
    tick(3 * Stages + 20);
    get(ScrubPasses);
    check(got == passes + 2, "a pass is too slow");

    stop_scrubbing;
    tick(1);
    scrubbing = 1;  // The model does not follow what is forced below.
    `CORE.u_registers.u_events[0].count_q = 65534;
    `CORE.u_registers.u_events[1].count_q = 65534;
    for (i = 0; i < 2; i = i + 1) begin
      upset(0, i ? Bad : 1);
      repeat (3) read(0);
      get(CorrectedCount + i);
      check(got == 65535, "a count wraps");
    end
    pass;
  end
endmodule
