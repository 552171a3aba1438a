// A RAM with a stuck word or a stuck address line, behind dut_controller and inside dut_ram. No read
// may give other data than was written, unless it is flagged.
module guard_tb;
  localparam Depth = 512, A = 9, N = `N, K = `K, Latency = 1 + `STAGES, ByteBits = $clog2(K / 8);
  `include "check.vh"

  reg asking = 0, write = 0;
  reg [A-1:0] address = 0, stuck_lines = 0;
  reg [K-1:0] data = 0;
  reg stuck_high = 0, word_is_stuck = 0;

  function [A-1:0] as_seen(input [A-1:0] lines);
    as_seen = stuck_high ? lines | stuck_lines : lines & ~stuck_lines;
  endfunction

  wire enable, ram_write, granted, bus_valid, bus_error;
  wire [A-1:0] ram_address;
  wire [N-1:0] ram_written;
  wire [K-1:0] bus_data;
  reg [N-1:0] ram_read, ram[0:Depth-1];

  dut_controller #(.Depth(Depth), .Clear(1)) u_controller (
    .clk_i(clk), .rst_i(1'b0), .req_i(asking), .gnt_o(granted), .we_i(write), .be_i({K / 8{1'b1}}),
    .addr_i({1'b0, address, {ByteBits{1'b0}}}), .wdata_i(data), .rvalid_o(bus_valid), .rdata_o(bus_data),
    .err_o(bus_error), .ram_en_o(enable), .ram_we_o(ram_write), .ram_addr_o(ram_address),
    .ram_wdata_o(ram_written), .ram_rdata_i(ram_read)
  );

  always @(posedge clk) begin
    if (enable && ram_write) ram[as_seen(ram_address)] <= ram_written;
    if (enable) ram_read <= word_is_stuck ? {N{stuck_high}} : ram[as_seen(ram_address)];
  end

  wire flagged;
  wire [K-1:0] ram_data;

  dut_ram #(.Depth(Depth)) u_ram (
    .clk_i(clk), .rst_i(1'b0), .scrub_i(1'b1), .clear_i(1'b0), .write_i(granted && write),
    .write_address_i(address), .write_data_i(data), .inject_i({N{1'b0}}), .read_i(granted && !write),
    .read_address_i(address), .read_data_o(ram_data), .uncorrectable_o(flagged)
  );

  // The same faults, after the array's own read.
  always @(posedge clk) begin : faulty_array
    reg [A-1:0] seen;
    seen = as_seen(u_ram.u_array.read_address_i);
    #1 u_ram.u_array.read_word_o = word_is_stuck ? {N{stuck_high}} : u_ram.u_array.memory_q[seen];
  end

  task access(input is_write, input [A-1:0] where);
    begin
      {asking, write, address, data} = {1'b1, is_write, where, {K{1'b0}} | where * 16'd97};
      #1 while (!granted) tick(1);
      tick(1);
      asking = 0;
      tick(Latency - 1);
      #2 check(bus_valid, "a response");
    end
  endtask

  task expect_read(input [A-1:0] where, input fails);
    begin
      access(0, where);
      check(bus_error === fails && (fails || bus_data === data), "the controller's read");
      check(flagged === fails && (fails || ram_data === data), "the RAM's read");
    end
  endtask

  integer line, i;
  reg [A-1:0] where;

  initial begin
    expect_read(0, 0);
    for (i = 0; i < 2 * A; i = i + 1) begin
      {line, stuck_high} = i;
      where = $random;
      access(1, where);
      access(1, where ^ 1 << line);
      tick(1);
      stuck_lines = 1 << line;
      expect_read(where, as_seen(where) != where);
      expect_read(where ^ stuck_lines, as_seen(where) == where);
      {stuck_lines, word_is_stuck} = 1;
      expect_read(where, 1);
      word_is_stuck = 0;
      expect_read(where, 0);
    end
    pass;
  end
endmodule
