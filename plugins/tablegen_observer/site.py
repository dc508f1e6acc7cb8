"""What this plugin's tables say of their site."""

import tablegen as tg


class SiteAndSpan(tg.SiteOptions, tg.SpanOptions):
    @property
    def where(self) -> str:
        """The site and the clock, as a subtitle."""
        if self.site is None:
            site = self.site_or_greenwich.coordinates
            return tg.say("At Greenwich, {site}, in {clock}", site=site, clock=self.clock)
        return tg.say("At {site}, in {clock}", site=self.site, clock=self.clock)
