// A Wishbone master for bus_tb.v. It also holds each access to its number of cycles.
reg cyc = 0, stb = 0, we = 0;
reg [A:0] adr = 0;
reg [K/8-1:0] sel = 0;
reg [K-1:0] dat = 0;
wire ack, err;
wire [K-1:0] answer;

dut_wishbone #(.Depth(Depth), .InitFile("init.mem")) u_dut (
  .clk_i(clk), .rst_i(rst), .wb_cyc_i(cyc), .wb_stb_i(stb), .wb_we_i(we), .wb_adr_i(adr),
  .wb_sel_i(sel), .wb_dat_i(dat), .wb_dat_o(answer), .wb_ack_o(ack), .wb_err_o(err), .irq_o(irq),
  .fatal_o(fatal)
);

always @(posedge clk) begin
  check(^{ack, err, answer, irq, fatal} !== 1'bx, "an x");
  check(!(ack || err) || (cyc && stb && ack != err), "a response to nothing");
end

task transfer(input write, input [A:0] address, input [K/8-1:0] mask, input [K-1:0] data,
            output error, output [K-1:0] result);
  integer cycles;
  reg answered;
  begin
    {cyc, stb, we, adr, sel, dat} = {2'b11, write, address, mask, data};
    answered = 0;
    for (cycles = 0; !answered && !cut; cycles = cycles + 1) begin
      @(posedge clk) {answered, error, result} = {ack || err, err, answer};
      #1 check(cycles < Stages + 3, "an access hangs");
    end
    if (address < Depth && !write) check(cut || cycles == Stages + 2, "a read's cycles");
    else if (address >= Depth || mask == 0 || &mask) check(cut || cycles == 2, "a write's cycles");
    // Between accesses the other lines mean nothing.
    {cyc, stb} = below(3);
    {we, adr, sel} = $random(seed);
  end
endtask

task abort_a_read(input [A:0] address);
  begin
    {cyc, stb, we, adr} = {3'b110, address};
    tick(1);
    {cyc, stb} = 0;
    {we, adr, sel, dat} = {(A + 2 + K / 8 + K) {1'bx}};
  end
endtask

task bus_write(input [A:0] address, input [K/8-1:0] mask, input [K-1:0] data, output error);
  reg [K-1:0] ignored;
  transfer(1, address, mask, data, error, ignored);
endtask

task bus_read(input [A:0] address, output error, output [K-1:0] data);
  transfer(0, address, $random(seed), $random(seed), error, data);
endtask
