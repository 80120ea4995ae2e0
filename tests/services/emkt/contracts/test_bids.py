from tests.support.submits import Case, Contract

WHERE = 'location="51291" day="2025-07-16"'
SEGMENT = '<BidSegment id="1"><MW>5.5</MW><Price>31.25</Price></BidSegment>'
SENSITIVE = f"<PriceSensitiveDemand>{SEGMENT}</PriceSensitiveDemand>"
HOURLY = f'<VirtualBidHourly hour="07">{SEGMENT}</VirtualBidHourly>'
AECO, BGE = (f'<Location name="{node}" type="Demand"/>' for node in (51291, 51292))


def demand(content):
    return f'<DemandBid {WHERE}><DemandBidHourly hour="01">{content}</DemandBidHourly></DemandBid>'


class TestBids(Contract):
    CASES = (
        Case(
            name="DemandBid",
            full=demand(f"<FixedDemand>100</FixedDemand>{SENSITIVE}"),
            query='<QueryDemandBid day="2025-07-16"><All/></QueryDemandBid>',
            change=demand("<FixedDemand>90</FixedDemand>"),
            change_reads=demand(f"<FixedDemand>90</FixedDemand>{SENSITIVE}"),
            delete=f"<DemandBid {WHERE}/>",
            closes="2025-07-15 11:00",
            denied=None,
        ),
        Case(
            name="VirtualBid",
            full=f"<VirtualBid {WHERE}><Increment>{HOURLY}</Increment>"
            f"<Decrement>{HOURLY}</Decrement></VirtualBid>",
            query='<QueryVirtualBid day="2025-07-16"><All/></QueryVirtualBid>',
            change=f'<VirtualBid {WHERE}><Increment><VirtualBidHourly hour="7"/></Increment>'
            "</VirtualBid>",
            change_reads=f"<VirtualBid {WHERE}><Decrement>{HOURLY}</Decrement></VirtualBid>",
            delete=f"<VirtualBid {WHERE}/>",
            closes="2025-07-15 11:00",
            denied=None,
        ),
        Case(
            name="Portfolios",
            full=f'<Portfolios><Portfolio name="P" action="Create">{AECO}</Portfolio></Portfolios>',
            query="<QueryPortfolios><All/></QueryPortfolios>",
            full_reads=f'<Portfolio name="P">{AECO}</Portfolio>',
            change=f'<Portfolios><Portfolio name="P" action="AddTo">{BGE}</Portfolio></Portfolios>',
            change_reads=f'<Portfolio name="P">{AECO}{BGE}</Portfolio>',
            delete='<Portfolios><Portfolio name="P" action="Remove"/></Portfolios>',
            closes=None,
            denied=None,
        ),
    )
