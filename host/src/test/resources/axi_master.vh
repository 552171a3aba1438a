// An AXI4-Lite master for bus_tb.v. Each channel stalls at random, and the two tasks may overlap.
localparam ByteBits = $clog2(K / 8);
reg awvalid = 0, wvalid = 0, bready = 0, arvalid = 0, rready = 0;
reg [A+ByteBits:0] awaddr = 0, araddr = 0;
reg [K/8-1:0] wstrb = 0;
reg [K-1:0] wdata = 0;
wire awready, wready, bvalid, arready, rvalid;
wire [1:0] bresp, rresp;
wire [K-1:0] rdata;

dut_axi4l #(.Depth(Depth), .InitFile("init.mem")) u_dut (
  .aclk(clk), .aresetn(!rst), .s_axi_awaddr(awaddr), .s_axi_awprot(3'b0), .s_axi_awvalid(awvalid),
  .s_axi_awready(awready), .s_axi_wdata(wdata), .s_axi_wstrb(wstrb), .s_axi_wvalid(wvalid),
  .s_axi_wready(wready), .s_axi_bresp(bresp), .s_axi_bvalid(bvalid), .s_axi_bready(bready),
  .s_axi_araddr(araddr), .s_axi_arprot(3'b0), .s_axi_arvalid(arvalid), .s_axi_arready(arready),
  .s_axi_rdata(rdata), .s_axi_rresp(rresp), .s_axi_rvalid(rvalid), .s_axi_rready(rready), .irq_o(irq),
  .fatal_o(fatal)
);

always @(posedge clk) begin
  check(^{awready, wready, bvalid, bresp, arready, rvalid, rresp, rdata, irq, fatal} !== 1'bx, "an x");
  check(!(bvalid && bresp[0]) && !(rvalid && rresp[0]), "neither OKAY nor SLVERR");
end

function eager(input unused);
  eager = hurried || below(3) != 0;
endfunction

task bus_write(input [A:0] address, input [K/8-1:0] mask, input [K-1:0] data, output error);
  reg address_sent, data_sent, answered;
  begin
    {address_sent, data_sent, answered} = 0;
    while (!answered && !cut) begin
      awvalid = !address_sent && (awvalid || eager(0));
      wvalid = !data_sent && (wvalid || eager(0));
      bready = eager(0);
      awaddr = awvalid ? (address << ByteBits) + address[ByteBits-1:0] : $random(seed);
      {wstrb, wdata} = wvalid ? {mask, data} : ~{mask, data};
      @(posedge clk) check(!bvalid || (address_sent && data_sent), "a response to nothing");
      {answered, error} = {bvalid && bready, bresp[1]};
      address_sent = address_sent || (awvalid && awready);
      data_sent = data_sent || (wvalid && wready);
      #1;
    end
    {awvalid, wvalid} = 0;
  end
endtask

task bus_read(input [A:0] address, output error, output [K-1:0] data);
  reg sent, answered;
  begin
    {sent, answered} = 0;
    while (!answered && !cut) begin
      arvalid = !sent && (arvalid || eager(0));
      rready = eager(0);
      araddr = arvalid ? address << ByteBits : $random(seed);
      @(posedge clk) check(!rvalid || sent, "a response to nothing");
      {answered, error, data} = {rvalid && rready, rresp[1], rdata};
      sent = sent || (arvalid && arready);
      #1;
    end
    arvalid = 0;
  end
endtask
