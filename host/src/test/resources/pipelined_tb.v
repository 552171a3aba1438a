// Holds a pipelined memory to the scoreboard, with an access in nearly every cycle, and each response
// to its cycle.
`ifdef CONTROLLER
`define OBI_MEMORY dut_controller_with_ram
`define ARRAY u_dut.memory_q
`define CORE u_dut.u_controller.u_controller
`else
`define OBI_MEMORY dut_obi
`define ARRAY u_dut.u_bus.u_array.memory_q
`define CORE u_dut.u_bus.u_controller
`endif

module pipelined_tb;
  localparam N = `N, K = `K, Lanes = `LANES, Stages = `STAGES, Accesses = 600;

  reg rst = 0;
  wire irq, fatal;

`include "check.vh"
`include "scoreboard.vh"

  reg cyc = 1, request = 0, we = 0;
  reg [A:0] adr = 0;
  reg [K/8-1:0] sel = 0;
  reg [K-1:0] dat = 0;
  wire grant, response, error;
  wire [K-1:0] value;

  reg one_cycle_strobes = 0;  // As NEORV32 has them.
  integer stalls = 0;         // Of the present access.

`ifdef WISHBONE_PIPELINED
  wire ack, stall;
  assign {grant, response} = {!stall, ack || error};
  always @(posedge clk) check(!(ack && error), "two responses");

  dut_wishbone_pipelined #(.Depth(Depth), .InitFile("init.mem")) u_dut (
    .clk_i(clk), .rst_i(rst), .wb_cyc_i(cyc), .wb_stb_i(request && !(one_cycle_strobes && stalls > 0)),
    .wb_we_i(we), .wb_adr_i(adr), .wb_sel_i(sel), .wb_dat_i(dat), .wb_dat_o(value), .wb_ack_o(ack),
    .wb_err_o(error), .wb_stall_o(stall), .irq_o(irq), .fatal_o(fatal)
  );
`else
  `OBI_MEMORY #(.Depth(Depth), .InitFile("init.mem")) u_dut (
    .clk_i(clk), .rst_i(rst), .req_i(request), .gnt_o(grant), .addr_i({adr, dat[$clog2(K/8)-1:0]}),
    .we_i(we), .be_i(sel), .wdata_i(dat), .rvalid_o(response), .rdata_o(value), .err_o(error),
    .irq_o(irq), .fatal_o(fatal)
  );
`endif

  // Entry i is that of the request that was granted i cycles ago.
  reg [Stages+1:0] due = 0, due_errors = 0;
  reg [K-1:0] due_values[0:Stages+1];
  reg [K-1:0] got;
  integer cycles = 0, lost_cycles = 0;

  task cycle;
    integer i;
    begin
      @(posedge clk) check(^{grant, response, irq, fatal} !== 1'bx, "an x");
      for (i = Stages + 1; i > 0; i = i - 1) due_values[i] = due_values[i-1];
      due = {due, request && cyc && grant};
      due_errors = due_errors << 1;
      if (due[0]) model(we, adr, sel, dat, due_errors[0], due_values[0]);
      if (!cyc) due = 0;
      check(response == due[Stages+1], "a response in the wrong cycle");
      if (response) check_response(error, value, due_errors[Stages+1], due_values[Stages+1]);
      if (response) got = value;
      check(!(rst && due[0]), "a grant during a reset");
      if (rst) due = 0;
      cycles = cycles + 1;
      #1;
    end
  endtask

  // Between accesses the other lines mean nothing.
  task idle(input integer count);
    begin
      {we, adr, sel, dat} = below(2) ? {(A + 2 + K / 8 + K) {1'bx}} : {$random(seed), $random(seed), $random(seed)};
      repeat (count) cycle;
    end
  endtask

  task offer(input writes, input [A:0] address, input [K/8-1:0] mask, input [K-1:0] data, input integer patience);
    begin
      {request, we, adr, sel, dat, stalls} = {1'b1, writes, address, mask, data, 32'd0};
      cycle;
      while (!due[0] && stalls < patience) begin
        stalls = stalls + 1;
        cycle;
      end
      lost_cycles = lost_cycles + stalls;
      request = 0;
    end
  endtask

  // Only a partial write stalls, and the scrubber may take one cycle.
  task access(input writes, input [A:0] address, input [K/8-1:0] mask, input [K-1:0] data);
    begin
      offer(writes, address, mask, data,
            (writes && address < Depth && mask != 0 && mask != Whole ? Stages + 2 : 0) + scrubbing);
      check(due[0], "a stall without a cause");
    end
  endtask

  task get(input integer number);
    begin
      read(First + number);
      idle(Stages + 1);
    end
  endtask

  // A reset, or the end of a Wishbone cycle, at any time of a write. Unless granted, it does nothing.
  task disturb(input integer address, input [K/8-1:0] mask, input [K-1:0] data);
    if (!scrubbing) begin
      idle(Stages + 2);
      check_interrupts;
    end else if (errors[address] != Bad) begin
      offer(1, address, mask, data, below(Stages + 3));
`ifdef WISHBONE_PIPELINED
      cyc = below(2);
`endif
      {rst, request} = {cyc, !due[0]};
      cycle;
      if (rst) forget_registers;
      {rst, request, cyc} = 3'b001;
    end
  endtask

  integer i, passes;
  initial begin
    power_up;
    offer(0, 2, 0, 0, Depth + 2);  // NAME_controller first loads its RAM.
    for (i = 0; i < Depth; i = i + 1) read(i);

    // With the scrubber off, every register is known.
    stop_scrubbing;
    repeat (Accesses) random_access;
    start_scrubbing;
    repeat (Accesses) random_access;
    one_cycle_strobes = 1;
    repeat (Accesses / 4) random_access;
    one_cycle_strobes = 0;

    // A reset drops a register's write that is under way.
    for (i = 0; i <= Stages; i = i + 1) begin
      set(IrqEnable, 7);
      idle(i);
      rst = 1;
      cycle;
      rst = 0;
      forget_registers;
      get(IrqEnable);
      check(got == 0, "a reset keeps a register");
    end

    // Under a bus that is never idle, the scrubber corrects every word, in under 3% of the cycles.
    stop_scrubbing;
    inject(0);
    for (i = 0; i < Depth; i = i + 1) write(i, Whole, $random(seed));
    for (i = 2; i < Depth; i = i + 1) upset(i, i % 4);
    get(ScrubPasses);
    passes = got;
    start_scrubbing;
    {cycles, lost_cycles} = 0;
    repeat (Depth * (Stages > 1 ? 3 : 2) * (Stages + 38)) access(below(2), below(2), Whole, 0);
    check(lost_cycles * 100 <= 3 * cycles, "the scrubber takes too many cycles");
    set(ScrubEnable, 0);
    get(ScrubPasses);
    check(got != passes, "the scrubber finishes no pass");
    get(Status);
    check(got == 1, "the scrubber's events");
    for (i = 2; i < Depth; i = i + 1) begin
      message = words[i];
      #1 check(`ARRAY[i] == (codeword ^ u_spare.guard(i)), "a word is not corrected");
    end
    pass;
  end
endmodule
