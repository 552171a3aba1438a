// dut_controller with a RAM, and so with the ports of dut_obi.
module dut_controller_with_ram #(
  parameter Depth = 16, Clear = 1, InitFile = "", N = `N, K = `K, A = $clog2(Depth)
) (
  input  wire                    clk_i, rst_i, req_i, we_i,
  input  wire [A+$clog2(K/8):0]  addr_i,
  input  wire [K/8-1:0]          be_i,
  input  wire [K-1:0]            wdata_i,
  output wire [K-1:0]            rdata_o,
  output wire                    gnt_o, rvalid_o, err_o, irq_o, fatal_o
);
  wire enable, write;
  wire [A-1:0] address;
  wire [N-1:0] written;
  reg [N-1:0] read;
  (* no_rw_check *) reg [N-1:0] memory_q[0:Depth-1];

  dut_controller #(.Depth(Depth), .Clear(Clear), .InitFile(InitFile)) u_controller (
    .clk_i(clk_i), .rst_i(rst_i), .req_i(req_i), .gnt_o(gnt_o), .addr_i(addr_i), .we_i(we_i),
    .be_i(be_i), .wdata_i(wdata_i), .rvalid_o(rvalid_o), .rdata_o(rdata_o), .err_o(err_o),
    .irq_o(irq_o), .fatal_o(fatal_o), .ram_en_o(enable), .ram_we_o(write), .ram_addr_o(address),
    .ram_wdata_o(written), .ram_rdata_i(read)
  );

  always @(posedge clk_i) begin
    if (write) memory_q[address] <= written;
    if (enable) read <= memory_q[address];
`ifndef SYNTHESIS
    // The controller may rely on the output only after a read.
    if (!enable || write) read <= {N{1'bx}};
`endif
  end
endmodule
